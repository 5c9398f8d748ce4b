package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.ReadAlsoLabels;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Paragraph.Mark;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes invitations to read on: a label with its links, a teaser's closing link, or a feed plug-in's footer. */
public final class ReadAlso implements BodyRule {
    private static final Pattern MORE = Pattern.compile(ReadAlsoLabels.MORE + "[^\\p{L}\\d]*+");
    private static final WordList POINTERS = WordList.named("read-also", "pointers");
    private static final WordList FOOTER_OPENINGS =
            WordList.named("read-also", "footer-openings").plus(List.of("The post"));
    private static final String FOOTER = "(?:The post .+ (?:appeared first|first appeared) on|"
            + WordPatterns.anyOf("read-also", "footer-openings") + " .+ "
            + WordList.named("read-also", "footer-verbs").exactRegex() + ") ";
    private static final Pattern SHORT_FOOTER = Pattern.compile(FOOTER + "\\S+(?: \\S+){0,4}\\.");
    private static final Pattern ANY_FOOTER = Pattern.compile(FOOTER + ".+");

    /** The most characters in a headline. Longer text that is not a link may be the story, and stays. */
    private static final int LONGEST = 250;

    private static final Pattern FURTHER_SENTENCE = Pattern.compile("\\p{Ll}{3}[.!?] \\p{Lu}.*\\.$");

    private final ReadAlsoLabels labels;

    ReadAlso(HouseStyle style) {
        labels = ReadAlsoLabels.of(style);
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        List<Block> kept = new ArrayList<>(body.size());
        boolean inBlock = false;
        for (int i = 0; i < body.size(); i++) {
            Block block = body.get(i);
            Block left = block;
            if (block instanceof Paragraph paragraph) {
                String text = paragraph.text();
                ReadAlsoLabels.Label label = labels.at(text, 0);
                // A label that could head a part of the story goes without links only if nothing is below it.
                boolean isHeading = label != null
                        && label.end() == text.length()
                        && (!label.needsLinks() || (label.isSetApart() && i == body.size() - 1));
                inBlock = isHeading
                        || (label != null && BodyRule.isLinkFrom(label.end(), paragraph))
                        || (inBlock && BodyRule.isLinkFrom(0, paragraph) && !text.endsWith("."));
                if (inBlock || isFooter(paragraph) || isPointer(paragraph)) {
                    left = remove(paragraph, context);
                } else {
                    left = label != null && label.isSetApart() && !label.needsLinks()
                            ? withoutOpening(paragraph, label.end(), context)
                            : withoutEnding(paragraph, context);
                }
            }
            if (left != null) {
                kept.add(left);
            }
        }
        return kept;
    }

    private static boolean isPointer(Paragraph paragraph) {
        String text = paragraph.text();
        return !paragraph.marks().isEmpty()
                && text.length() <= LONGEST / 2
                && POINTERS.beginsAt(text, 0)
                && !text.contains(". ")
                && !text.endsWith(".")
                && !text.endsWith(":")
                && paragraph.marks().stream()
                        .anyMatch(mark -> mark.kind() == Mark.Kind.LINK && mark.end() == text.length());
    }

    /**
     * Whether the paragraph is a footer that a feed plug-in adds, such as "The post X appeared first on Site". Unless
     * the paragraph ends in a link or begins with "The", the site's name may have at most five words.
     */
    private static boolean isFooter(Paragraph paragraph) {
        String text = paragraph.text();
        return FOOTER_OPENINGS.beginsAt(text, 0)
                && text.length() <= 2 * LONGEST
                && (finalLink(paragraph) != null || text.startsWith("The") ? ANY_FOOTER : SHORT_FOOTER)
                        .matcher(text)
                        .matches();
    }

    /**
     * Removes a paragraph's opening "Read also" label and the link after it. With no such link, removes the whole
     * paragraph if it reads as one headline, and otherwise keeps it and warns. Returns what is left, or null.
     */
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
        context.findings().warn(rule(), "kept-unclosed-insert", text);
        return paragraph;
    }

    private static @Nullable Mark finalLink(Paragraph paragraph) {
        for (Mark mark : paragraph.marks()) {
            if (mark.kind() == Mark.Kind.LINK && mark.end() >= paragraph.text().length() - 1) {
                return mark;
            }
        }
        return null;
    }

    private @Nullable Paragraph withoutEnding(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        Mark last = finalLink(paragraph);
        if (last == null) {
            return paragraph;
        }
        String before = text.substring(0, last.start()).stripTrailing();
        if (!before.isEmpty()
                && ".!?…]".indexOf(before.charAt(before.length() - 1)) >= 0
                && MORE.matcher(text.substring(last.start())).matches()) {
            return remove(paragraph, last.start(), text.length(), context);
        }
        int sentence = text.lastIndexOf(". ", last.start());
        ReadAlsoLabels.Label label = sentence < 0 ? null : labels.at(text, sentence + 2);
        return label != null && BodyRule.isLinkFrom(label.end(), paragraph)
                ? remove(paragraph, sentence + 2, text.length(), context)
                : paragraph;
    }
}
