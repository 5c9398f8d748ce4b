package dev.vestnik.connector.page.outline;

import dev.vestnik.clean.WordPatterns;
import dev.vestnik.connector.page.data.WordSequences;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a page that say where its story is: the headline, those that repeat known text, and the story's end. */
public final class Landmarks {
    public static final int NONE = -1;

    private static final Pattern COMMENTS_HEADING = Pattern.compile("[^\\p{L}]{0,8}+"
            + WordPatterns.anyOf("pages", "comment-headings") + "[^\\p{L}]{0,12}+|(?=.*\\d)[^\\p{L}]{0,8}+"
            + WordPatterns.anyOf("pages", "counted-comment-headings") + "[^\\p{L}]{0,12}+");
    private static final int LONGEST_HEADLINE = 300;
    private static final double LEAST_LIKENESS = 0.6;

    /** The line of the headline; {@link #NONE} if the page shows none. */
    public final int headline;

    /** Whether the headline has the words of the title that the feed gives. */
    public final boolean hasTitle;

    /** The first line that is past the story for certain, such as the next story's headline or the comments' heading. */
    public final int end;

    private final PageOutline outline;
    private final BitSet known = new BitSet();

    /**
     * Finds the landmarks.
     *
     * @param titles the feed's title, and then the titles that the page gives itself
     * @param texts text that the story is expected to have, such as its teaser
     */
    public Landmarks(PageOutline outline, List<String> titles, List<String> texts) {
        this.outline = outline;
        markKnown(texts);
        List<WordSequences> wanted = titles.stream().map(WordSequences::ofWords).toList();
        this.headline = findHeadline(wanted);
        this.hasTitle = headline != NONE
                && likeness(WordSequences.ofWords(outline.text(headline)), wanted.get(0)) >= LEAST_LIKENESS;
        this.end = findEnd();
    }

    /** Whether the line repeats the teaser, or other text that the story is known to have. */
    public boolean isKnown(int line) {
        return known.get(line);
    }

    public boolean hasKnown(PageBlock block) {
        int first = known.nextSetBit(block.from);
        return first >= 0 && first < block.to;
    }

    /** Whether the block has several lines of prose, and among them the teaser, or nothing but the first below the headline. */
    public boolean opensStory(PageBlock block) {
        boolean isFirst = headline != NONE
                && block.from > headline
                && outline.proseLines(headline, block.from) == 0
                && outline.proseShare(block) > 0.9;
        return outline.proseLines(block) > 1 && (isFirst || hasKnown(block));
    }

    public boolean isInComments(TextLine line) {
        return line.block().upwards().anyMatch(block -> block.role() == Role.COMMENTS && !block.has(headline));
    }

    public static boolean headsComments(TextLine line) {
        return line.text().length() < 50
                && COMMENTS_HEADING.matcher(line.text()).matches();
    }

    private void markKnown(List<String> texts) {
        List<WordSequences> expected = texts.stream()
                .map(WordSequences::of)
                .filter(runs -> runs.size() > 1)
                .toList();
        for (int i = 0; i < outline.lines.size() && !expected.isEmpty(); i++) {
            TextLine line = outline.lines.get(i);
            if (line.isProse()) {
                WordSequences runs = WordSequences.of(line.text());
                known.set(
                        i,
                        runs.size() > 2
                                && expected.stream()
                                        .anyMatch(text -> runs.shareIn(text) > 0.6 || text.shareIn(runs) > 0.6));
            }
        }
    }

    /** The title also stands in breadcrumbs and lists of news, so a heading with prose soon after it is preferred. */
    private int findHeadline(List<WordSequences> titles) {
        int best = NONE;
        double bestScore = 0;
        for (int i = 0; i < outline.lines.size(); i++) {
            TextLine line = outline.lines.get(i);
            if (line.text().length() > LONGEST_HEADLINE || (line.text().length() < 8 && line.headingLevel() == 0)) {
                continue;
            }
            WordSequences words = WordSequences.ofWords(line.text());
            double likeness = likeness(words, titles.get(0));
            for (WordSequences own : titles.subList(1, titles.size())) {
                likeness = Math.max(likeness, 0.9 * words.likeness(own));
            }
            if (likeness < LEAST_LIKENESS && (line.headingLevel() != 1 || line.isLink())) {
                continue;
            }
            int reach = Math.min(outline.lines.size(), i + 15);
            int nextKnown = known.nextSetBit(i + 1);
            double score = (likeness < LEAST_LIKENESS ? 0 : likeness)
                    + (line.headingLevel() == 1 ? 0.5 : line.headingLevel() > 0 ? 0.2 : 0)
                    + (outline.proseLines(i + 1, reach) > 0 ? 0.2 : 0)
                    + (nextKnown >= 0 && nextKnown < reach ? 0.1 : 0)
                    - (line.isLink() ? 0.3 : 0)
                    - ((line.isProse() && known.get(i)) || isWithinText(i) ? 0.6 : 0);
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    /** Whether the line is a paragraph that follows others, as a link to a story with a similar headline may be. */
    private boolean isWithinText(int index) {
        TextLine line = outline.lines.get(index);
        PageBlock around = line.block().parent;
        return line.headingLevel() == 0
                && line.block().isTextElement()
                && around != null
                && outline.proseLines(around.from, index) > 1;
    }

    /** A feed's title may have the site's name after it, so a line that is most of the title is as good as all of it. */
    private static double likeness(WordSequences line, WordSequences title) {
        boolean isPart = line.size() >= 3 && line.shareIn(title) == 1 && 2 * line.size() >= title.size();
        return Math.max(line.likeness(title), isPart ? 0.8 : 0);
    }

    private int findEnd() {
        int start = headline + 1;
        PageBlock article = headline == NONE ? null : articleAround(outline.lines.get(headline));
        int limit = article != null && outline.proseLines(start, article.to) > 2 ? article.to : outline.lines.size();
        int lastKnown = known.previousSetBit(limit);
        for (int i = start; i < limit; i++) {
            TextLine line = outline.lines.get(i);
            boolean isNextStory = headline != NONE
                    && (isLikeHeadline(line)
                            || (article != null
                                    && i >= article.to
                                    && line.headingLevel() > 0
                                    && articleAround(line) != null));
            // A counter of comments often stands between the story's lead and its text, but that is a link.
            boolean isComments = headsComments(line)
                    && !line.isLink()
                    && (line.headingLevel() > 0 || outline.proseLines(start, i) > 1);
            if ((isNextStory || isComments)
                    && outline.proseLines(start, i) > 0
                    && (isNextStory || i > lastKnown || lastKnown < start)) {
                return i;
            }
        }
        return limit;
    }

    /** Whether the line is an h1 like the headline and opens a block like the headline's, and so heads another story. A
     * subheading may be an h1 too, but it stands among the paragraphs. */
    private boolean isLikeHeadline(TextLine line) {
        TextLine own = outline.lines.get(headline);
        PageBlock around = line.block().parent;
        PageBlock aroundOwn = own.block().parent;
        return line.headingLevel() == 1
                && own.headingLevel() == 1
                && line.block().element.className().equals(own.block().element.className())
                && !line.text().equals(own.text())
                && around != null
                && aroundOwn != null
                && !around.equals(aroundOwn)
                && outline.proseLines(around.from, line.block().from) == 0
                && around.element.nameIs(aroundOwn.element.normalName())
                && firstClass(around).equals(firstClass(aroundOwn));
    }

    private static @Nullable PageBlock articleAround(TextLine line) {
        return line.block()
                .upwards()
                .filter(block -> block.element.nameIs("article"))
                .findFirst()
                .orElse(null);
    }

    private static String firstClass(PageBlock block) {
        return block.element.className().split(" ", 2)[0].replaceAll("\\d", "");
    }
}
