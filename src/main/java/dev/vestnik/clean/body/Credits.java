package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes a credit such as "Photo: TASS", or a caption, that is a whole paragraph or starts or ends one. */
public final class Credits implements BodyRule.PerParagraph {
    private static final WordList LABELS = WordList.named("credits", "labels");
    private static final WordList BARE_LABELS = WordList.named("credits", "bare-labels");
    private static final String ORIGIN = WordPatterns.anyOf("credits", "origins");

    /** The most characters in a credit, which is a name or two. A longer line with a label may be the story. */
    private static final int LONGEST = 160;

    private static final int MOST_WORDS = 10;
    private static final WordList CAPTION_LABELS = WordList.named("credits", "caption-labels");
    private static final WordList NOT_VERBS = WordList.named("credits", "not-verbs");
    private static final Pattern VERB = Pattern.compile("(?<![\\p{L}.-])\\p{Ll}{2,}"
            + WordList.named("credits", "verb-endings").exactRegex() + "(?![\\p{L}-])");

    /** Matches what only looks like a credit: a label followed by a specification ("Photo: 50 MP, …") or a sentence. */
    private static final Pattern PROSE = Pattern.compile(
            ": (?:\\d[^ ]*+ |\\p{Ll}[^ ]*+(?: [^ ]++){3,}(?<=\\.)$)|\\p{Ll}{4}[.!?] \\p{Lu}[^ ]*+(?: [^ ]++){2,}(?<=\\.)$");

    /** Matches a sentence that starts right after the credited name, as in "Photo: Ivanov The bridge was closed". */
    private static final Pattern FURTHER_WORDS = Pattern.compile(
            "(?:[:/] ?\\p{Lu}[^ ]*+|\\.[a-z]{2,4}) \\p{Lu}\\p{Ll}*+(?: \\p{Lu}[^ ]*+)*+(?: \\p{Ll}[^ ]*+){2}");

    private static final String SITE = "[\\w.-]+\\.[a-z]{2,4}";

    private static final WordList NAME_LABELS = WordList.named("credits", "name-labels");
    private static final String NAME = "(?:[(\\p{Lu}©@][^ ]*+|" + SITE + ")";

    /** Matches a line that credits names alone, such as "Image: Port Archive" or "Photo by Port Archive on Flickr". */
    private static final Pattern NAMES = Pattern.compile("[(\\[]?" + NAME_LABELS.exactRegex() + "(?: "
            + WordPatterns.anyOf("credits", "name-links") + ":?|:) (?:the )?" + NAME + "(?: (?:" + NAME
            + "|[/|&]|\\d\\.\\d\\)?|"
            + WordList.named("credits", "name-fillers").exactRegex() + "(?= ))){0," + MOST_WORDS + "}+[.)\\]]*+");

    private final WordList anyLabel;
    private final Pattern credit;

    /** Matches a credit that ends in a domain name and runs into story text: "Photo: tass.ru The bridge is closed." */
    private final Pattern glued;

    public Credits(HouseStyle style) {
        anyLabel = LABELS.plus(style.phrases().credits()).plus(BARE_LABELS.entries());
        String label = LABELS.plus(style.phrases().credits()).regex();
        String labelled = label + "(?: ?(?::|©|/) ?\\S.*| " + WordPatterns.DASH + " " + SITE + ")";
        glued = Pattern.compile(
                label + ": (?:[^ :]++ ){0,3}?(?:[^ /]*+/)?" + SITE + "(?= [«\"]?\\p{Lu}\\p{Ll}*+ \\p{Ll})");
        String bare = BARE_LABELS.regex() + "(?: " + ORIGIN + "(?:(?: \\S++){0,4}(?<![.!?])|\\.)| " + SITE
                + "|(?: \\p{Lu}[\\p{L}./-]*+){1,3}(?<![.!?]))";
        credit = Pattern.compile("(?:^|(?<=[.!?…»] )(?=[(\\p{Lu}]))(?:© ?)?(?:\\((?:" + labelled + ")\\)\\.?|"
                + labelled + "|" + bare + ")$");
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_MEDIA;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        if (isNamesAlone(paragraph)) {
            return remove(paragraph, context);
        }
        Matcher opening = LABELS.beginsAt(text, 0) ? glued.matcher(text) : null;
        if (opening != null && opening.lookingAt()) {
            Paragraph rest = remove(paragraph, 0, opening.end(), context);
            return rest == null ? null : withoutEnding(rest, context);
        }
        return withoutEnding(paragraph, context);
    }

    private static boolean isNamesAlone(Paragraph paragraph) {
        String text = paragraph.text();
        return text.length() <= LONGEST
                && paragraph.style() == Paragraph.Style.PLAIN
                && NAME_LABELS.beginsWordIn(text, 0, 2)
                && NAMES.matcher(text).matches();
    }

    private @Nullable Paragraph withoutEnding(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        int from = Math.max(0, text.length() - LONGEST);
        if (!anyLabel.beginsWordIn(text, from, text.length())) {
            return paragraph;
        }
        Matcher found = credit.matcher(text)
                .region(from, text.length())
                .useAnchoringBounds(false)
                .useTransparentBounds(true);
        if (!found.find() || PROSE.matcher(found.group()).find()) {
            return paragraph;
        }
        if (!CAPTION_LABELS.beginsAt(text, found.start()) && isSentence(found.group())) {
            context.findings().warn(rule(), "kept-credit", found.group());
            return paragraph;
        }
        return remove(paragraph, found.start(), found.end(), context);
    }

    private static boolean isSentence(String credit) {
        return credit.split("[ /|]++", MOST_WORDS + 2).length > MOST_WORDS + 1
                || FURTHER_WORDS.matcher(credit).find()
                || VERB.matcher(credit).results().anyMatch(word -> !NOT_VERBS.has(word.group()));
    }
}
