package dev.vestnik.clean.html;

import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Removes adverts, tags and tables of contents, whose links say in their markup what they are, with their label. */
final class MarkedLinks {
    private static final WordList ADVERT_HEADINGS = WordList.named("markup", "advert-headings");
    private static final WordList TAG_LABELS = WordList.named("widgets", "tag-labels");
    private static final WordList CONTENTS_LABELS = WordList.named("widgets", "contents-labels");
    private static final Pattern TAG_ADDRESS = Pattern.compile("/(?:tags?|category|topics?)/");
    private static final int HEADING_WORDS = 8;

    private final Outline outline;
    private final List<Line> lines;
    private final Eraser eraser;

    MarkedLinks(Outline outline, Eraser eraser) {
        this.outline = outline;
        this.lines = outline.lines();
        this.eraser = eraser;
    }

    void remove() {
        int from = 1;
        while (from < lines.size()) {
            int adverts = endOfRun(from, MarkedLinks::isAdvert);
            int tags = endOfRun(from, MarkedLinks::isTags);
            int anchors = endOfRun(from, MarkedLinks::isAnchor);
            if (adverts > from) {
                removeAdverts(from, adverts);
            } else if (tags > from && isOneOf(TAG_LABELS, from - 1)) {
                eraser.lines(from - 1, tags, Rule.TEXT_BOILERPLATE);
            } else if (anchors > from && isOneOf(CONTENTS_LABELS, from - 1)) {
                eraser.lines(from - 1, anchors, Rule.TEXT_BOILERPLATE);
            }
            from = Math.max(Math.max(from + 1, adverts), Math.max(tags, anchors));
        }
    }

    private boolean isOneOf(WordList labels, int line) {
        return labels.has(lines.get(line).text().replace(":", ""));
    }

    /**
     * A story about goods marks its own links as sponsored too, so the lines go only under an advert's heading. They
     * all stay if one has a legal notice, which must not be parted from its advert.
     */
    private void removeAdverts(int from, int to) {
        Line heading = lines.get(from - 1);
        if (heading.words() <= HEADING_WORDS
                && !heading.isProse()
                && ADVERT_HEADINGS.beginsWordIn(
                        heading.text(), 0, heading.text().length())
                && outline.hasProseBeside(from - 1, to)
                && lines.subList(from - 1, Math.min(to + 1, lines.size())).stream()
                        .noneMatch(Line::isLegal)) {
            eraser.lines(from - 1, to, Rule.TEXT_BOILERPLATE);
        }
    }

    private int endOfRun(int from, Predicate<Line> belongs) {
        int to = from;
        while (to < lines.size() && !lines.get(to).links().isEmpty() && belongs.test(lines.get(to))) {
            to++;
        }
        return to;
    }

    private static boolean isAdvert(Line line) {
        Element link = line.links().get(0);
        return link.attr("rel").contains("sponsored") && (line.isLinks() || link.closest("li") != null);
    }

    /** Whether the line is a link to a place on the same page. A heading that links to itself is not. */
    private static boolean isAnchor(Line line) {
        return line.isLinks()
                && !line.isHeading()
                && line.links().get(0).attr("href").startsWith("#");
    }

    private static boolean isTags(Line line) {
        return line.isLinks()
                && line.links().stream()
                        .allMatch(link -> link.attr("rel").endsWith("tag")
                                || TAG_ADDRESS.matcher(link.attr("href")).find());
    }
}
