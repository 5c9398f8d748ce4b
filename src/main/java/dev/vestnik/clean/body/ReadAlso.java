package dev.vestnik.clean.body;

import dev.vestnik.article.Block;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Paragraph;
import dev.vestnik.article.Paragraph.Mark;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.rules.Rule;
import dev.vestnik.rules.WordList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Invitations to read something else: a label with its links, a call to subscribe, or a feed plug-in's footer. */
public final class ReadAlso implements BodyRule {
    private static final WordList LABELS = WordList.named("read-also", "labels");
    private static final String CALL = WordPatterns.anyOf("read-also", "calls");
    private static final String OURS = WordPatterns.anyOf("read-also", "ours") + WordPatterns.END;
    private static final String CHANNEL = WordPatterns.anyOf("read-also", "channel-stems");
    private static final String FOOTER = "The post .+ (?:appeared first|first appeared) on .+|"
            + WordPatterns.anyOf("read-also", "footer-openings") + " .+ "
            + WordList.named("read-also", "footer-verbs").exactRegex() + " \\S+(?: \\S+){0,4}\\.";
    private static final Pattern PLUG =
            Pattern.compile(CALL + " " + OURS + "[^.!?]{0,30}" + CHANNEL + "[^.!?]{0,80}[.!]?|" + FOOTER);

    /** About one headline. What is longer and not a link may be the story going on. */
    private static final int LONGEST = 250;

    private static final Pattern FURTHER_SENTENCE = Pattern.compile("\\p{Ll}{3}[.!?] \\p{Lu}.*\\.$");

    private final Pattern label;

    public ReadAlso(HouseStyle style) {
        label = Pattern.compile("[^\\p{L}\\d«\"—–-]{0,4}+"
                + LABELS.plus(style.phrases().readAlso()).regex() + WordPatterns.END
                + "(?<stop> ?(?:[:>→»]++|[.…!]++$|$))? ?(?:" + WordPatterns.DASH + " )?");
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        List<Block> kept = new ArrayList<>(body.size());
        boolean inBlock = false;
        for (Block block : body) {
            Block left = block;
            if (block instanceof Paragraph paragraph) {
                String text = paragraph.text();
                Matcher found = label.matcher(text);
                boolean isLabelled = found.lookingAt();
                inBlock = (isLabelled && (found.end() == text.length() || isLinkFrom(found.end(), paragraph)))
                        || (inBlock && isLinkFrom(0, paragraph));
                if (inBlock || (text.length() <= LONGEST && PLUG.matcher(text).matches())) {
                    left = remove(paragraph, context);
                } else {
                    left = isLabelled && found.group("stop") != null
                            ? withoutOpening(paragraph, found.end(), context)
                            : withoutEnding(paragraph, context);
                }
            }
            if (left != null) {
                kept.add(left);
            }
        }
        return kept;
    }

    /** With a link, it shows where the invitation ends. Without one, only a lone headline can go. */
    private @Nullable Paragraph withoutOpening(Paragraph paragraph, int labelEnd, CleaningContext context) {
        String text = paragraph.text();
        for (Mark link : paragraph.marks()) {
            if (link.kind() == Mark.Kind.LINK && link.start() <= labelEnd + 1 && link.end() > labelEnd) {
                return remove(paragraph, 0, text.startsWith(".", link.end()) ? link.end() + 1 : link.end(), context);
            }
        }
        boolean isSentence = Character.isLowerCase(text.charAt(labelEnd)) && text.endsWith(".");
        if (text.length() <= LONGEST
                && !isSentence
                && !FURTHER_SENTENCE.matcher(text).find()) {
            return remove(paragraph, context);
        }
        context.findings().warn(rule(), "there is no telling where " + Excerpt.quoted(text) + " ends, so it stays");
        return paragraph;
    }

    private @Nullable Paragraph withoutEnding(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        Mark last = paragraph.marks().stream()
                .filter(mark -> mark.kind() == Mark.Kind.LINK && mark.end() >= text.length() - 1)
                .findFirst()
                .orElse(null);
        int sentence = last == null ? -1 : text.lastIndexOf(". ", last.start());
        if (sentence < 0) {
            return paragraph;
        }
        Matcher found = label.matcher(text).region(sentence + 2, text.length());
        return found.lookingAt() && isLinkFrom(found.end(), paragraph)
                ? remove(paragraph, sentence + 2, text.length(), context)
                : paragraph;
    }

    /** Whether every letter from there on is within a link. */
    private static boolean isLinkFrom(int from, Paragraph paragraph) {
        BitSet linked = new BitSet();
        paragraph.marks().stream()
                .filter(mark -> mark.kind() == Mark.Kind.LINK)
                .forEach(link -> linked.set(link.start(), link.end()));
        return !linked.isEmpty()
                && IntStream.range(from, paragraph.text().length())
                        .allMatch(at -> linked.get(at)
                                || !Character.isLetter(paragraph.text().charAt(at)));
    }
}
