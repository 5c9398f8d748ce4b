package dev.vestnik.clean.html;

import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Removes lists whose links say in their markup that they are adverts or tags, together with the line above. */
final class MarkedLinks {
    private static final WordList ADVERT_HEADINGS = WordList.named("markup", "advert-headings");
    private static final WordList TAG_LABELS = WordList.named("widgets", "tag-labels");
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
            if (adverts > from) {
                removeAdverts(from, adverts);
            } else if (tags > from && TAG_LABELS.has(lines.get(from - 1).text().replace(":", ""))) {
                eraser.lines(from - 1, tags, Rule.TEXT_BOILERPLATE);
            }
            from = Math.max(from + 1, Math.max(adverts, tags));
        }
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

    private static boolean isTags(Line line) {
        return line.isLinks()
                && line.links().stream()
                        .allMatch(link -> link.attr("rel").endsWith("tag")
                                || TAG_ADDRESS.matcher(link.attr("href")).find());
    }
}
