package dev.vestnik.clean.body;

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
import java.util.stream.Stream;

/**
 * Removes the notes that a site puts above or below every story: where it first appeared, that its links earn a
 * commission, how to support the newsroom or send it a tip, and who the author is.
 */
final class SiteNotes implements BodyRule {
    /** One kind of note. It begins with one of its openings, and has one of its signs soon after. */
    private record Kind(WordList openings, Pattern note) {
        static Kind of(String name, String between, String after) {
            WordList openings = WordList.named("notes", name + "-openings");
            return new Kind(
                    openings,
                    Pattern.compile("(?=" + openings.regex() + WordPatterns.END + ")" + between + WordPatterns.START
                            + WordPatterns.anyOf("notes", name + "-signs") + after));
        }

        boolean begins(String text, int at) {
            return openings.beginsAt(text, at)
                    && note.matcher(text).region(at, text.length()).lookingAt();
        }
    }

    private static final String IN_SAME_SENTENCE = "(?:[^.!?«\"“]|\\.(?! )){0,160}?";
    private static final String BY_NEXT_SENTENCE = IN_SAME_SENTENCE + "(?:[.!?] " + IN_SAME_SENTENCE + ")?";

    /** Tells a note from a sentence of the story, such as "First published by the port, the map sold well". */
    private static final String NO_FURTHER_CLAUSE = "(?![^.,]{0,120}+, \\p{Ll})";

    private static final List<Kind> KINDS = List.of(
            Kind.of("reprint", IN_SAME_SENTENCE, WordPatterns.END + NO_FURTHER_CLAUSE),
            Kind.of("affiliate", IN_SAME_SENTENCE, ""),
            Kind.of("appeal", BY_NEXT_SENTENCE, ""));

    private static final WordList FOOTER_WORDS = WordList.named("notes", "footer-stems");
    private static final WordList CORRECTIONS = WordList.named("notes", "correction-stems");
    private static final WordList AUTHOR_HEADINGS = WordList.named("notes", "author-headings");
    private static final Pattern CHANNEL = WordPatterns.stems("subscribe", "channel-stems");

    private static final String NAME = "@?\\p{Lu}[\\p{L}.'’-]*+(?: \\p{Lu}[\\p{L}.'’-]*+){0,3}+";

    /** Matches the start of "Follow NAME on Bluesky" and of "Follow NAME: Bluesky, Threads". */
    private static final Pattern FOLLOW =
            Pattern.compile(WordPatterns.anyOf("notes", "follow") + " " + NAME + "(?: ?:| on) ");

    /** Matches the start of "NAME is a senior reporter at". */
    private static final Pattern BIOGRAPHY = Pattern.compile(NAME + " " + WordPatterns.anyOf("notes", "copulas")
            + " (?:[^ .]++ ){0,5}?" + WordPatterns.anyOf("notes", "trades") + WordPatterns.END);

    private static final Pattern CONTACT = WordPatterns.stems("notes", "author-contacts");

    private static final int LONGEST = 500;
    private static final int LONGEST_FOLLOW = 120;
    private static final int LATEST_TITLE = 20;
    private static final int TOP_BLOCKS = 2;

    /** How many blocks that stay may stand below a note. */
    private static final int BOTTOM_BLOCKS = 3;

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        List<Block> kept = new ArrayList<>(body);
        int below = 0;
        for (int i = kept.size() - 1; i >= 0 && kept.size() > 1; i--) {
            boolean isAtEdge = i < TOP_BLOCKS || below <= BOTTOM_BLOCKS;
            if (isAtEdge
                    && kept.get(i) instanceof Paragraph paragraph
                    && paragraph.text().length() <= LONGEST
                    && paragraph.style() != Paragraph.Style.QUOTE
                    && (isNote(paragraph)
                            || (i > 0 && isFeedFooter(paragraph, context))
                            || (below == 0 && i > 0 && isAboutAuthor(paragraph, kept, i)))
                    && remove(paragraph, context) == null) {
                kept.remove(i);
            } else {
                below++;
            }
        }
        return kept;
    }

    /** Whether the paragraph is a note of any kind. One that tells of a correction or an update is the story's. */
    private static boolean isNote(Paragraph paragraph) {
        String text = paragraph.text();
        int start = "([*".indexOf(text.charAt(0)) >= 0 ? 1 : 0;
        for (Kind kind : KINDS) {
            if (kind.begins(text, start)) {
                return !CORRECTIONS.beginsWordIn(text, 0, text.length());
            }
        }
        return text.length() <= LONGEST_FOLLOW
                && FOLLOW.matcher(text).lookingAt()
                && CHANNEL.matcher(text).find();
    }

    /** Whether the paragraph names the story by a linked title, and then says where it was published. */
    private static boolean isFeedFooter(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        for (Mark mark : paragraph.marks()) {
            if (mark.url() != null
                    && mark.start() <= LATEST_TITLE
                    && context.titles().contains(text.substring(mark.start(), mark.end()))) {
                return FOOTER_WORDS.beginsWordIn(text, mark.end(), text.length());
            }
        }
        return false;
    }

    /**
     * Whether the last paragraph is the author's biography or its heading. A story may end by saying who a journalist
     * is, so a biography with no heading must be in italics or tell how to reach the author.
     */
    private static boolean isAboutAuthor(Paragraph paragraph, List<Block> body, int at) {
        String text = paragraph.text();
        return Stream.of(paragraph, body.get(at - 1)).anyMatch(SiteNotes::isAuthorHeading)
                || (BIOGRAPHY.matcher(text).lookingAt()
                        && (isItalic(paragraph) || CONTACT.matcher(text).find()));
    }

    private static boolean isAuthorHeading(Block block) {
        return block instanceof Paragraph paragraph
                && AUTHOR_HEADINGS.beginsAt(paragraph.text(), 0)
                && AUTHOR_HEADINGS.has(paragraph.text().replace(":", ""));
    }

    /** Whether most of the paragraph is in italics. Its links and titles often are not. */
    private static boolean isItalic(Paragraph paragraph) {
        int italics = paragraph.marks().stream()
                .filter(mark -> mark.kind() == Mark.Kind.ITALIC)
                .mapToInt(mark -> mark.end() - mark.start())
                .sum();
        return 2 * italics > paragraph.text().length();
    }
}
