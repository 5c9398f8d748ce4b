package dev.vestnik.clean.html;

import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.clean.ReadAlsoLabels;
import dev.vestnik.model.rules.DocumentTypes;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Removes consecutive lines that are only links to other stories, together with their dates and their heading. What
 * happens to three linked headlines depends on the line above them:
 * <ul>
 *   <li>a label such as "Read also": the links are removed;
 *   <li>story text that introduces them, such as "The port published:": the links stay;
 *   <li>other story text: the links are removed if they lead to one site, or share an element with their heading.
 * </ul>
 */
final class LinkBlocks {
    private static final WordList INTRODUCTIONS = WordList.named("markup", "introductions");

    private static final WordList HEADING_OPENINGS = WordList.named("read-also", "heading-openings");
    private static final Pattern STORY_ADDRESS = Pattern.compile("[/_=-][a-z]?\\d{4}");
    private static final int HEADLINE_WORDS = 4;
    private static final int LONE_HEADLINE_WORDS = 5;
    private static final int HEADING_WORDS = 5;

    /** Links to one outside site, such as a partner, are removed if at least this many headlines in a row go there. */
    private static final int FOREIGN_HEADLINES = 3;

    /** Up to this many headline links that stand alone are removed. More are taken for subheadings, and all stay. */
    private static final int MOST_LONE_HEADLINES = 3;

    private final Outline outline;
    private final List<Line> lines;
    private final Eraser eraser;
    private final ReadAlsoLabels labels;
    private final @Nullable String base;

    LinkBlocks(Outline outline, Eraser eraser, CleaningContext context) {
        this.outline = outline;
        this.lines = outline.lines();
        this.eraser = eraser;
        this.labels = ReadAlsoLabels.of(context.style());
        this.base = context.link();
    }

    void remove() {
        List<Integer> lone = new ArrayList<>();
        int from = 0;
        while (from < lines.size()) {
            int to = from;
            boolean isLabelled = from > 0 && isLabel(from - 1);
            while (to < lines.size()
                    && (lines.get(to).isLinks()
                            || (isLabelled && isDatedLink(lines.get(to)))
                            || lines.get(to).isStamp())
                    && (to == from || !isLabel(to))) {
                to++;
            }
            if (to - from == 1 && isLoneHeadline(from)) {
                lone.add(from);
            } else if (to > from) {
                judge(from, to);
            }
            from = Math.max(to, from + 1);
        }
        if (lone.size() <= MOST_LONE_HEADLINES) {
            lone.forEach(line -> eraser.lines(line, line + 1, Rule.TEXT_BOILERPLATE));
        }
    }

    /** Whether the previous line is story text that introduces this one, by a final colon or a listed phrase. */
    boolean isIntroduced(int line) {
        if (line == 0 || isLabel(line - 1) || eraser.isErased(line - 1)) {
            return false;
        }
        String before = lines.get(line - 1).text();
        return before.endsWith(":") || INTRODUCTIONS.occursIn(before, Math.max(0, before.length() - 60));
    }

    private void judge(int from, int to) {
        List<Line> links =
                lines.subList(from, to).stream().filter(Line::isMostlyLinks).toList();
        if (links.isEmpty()) {
            return;
        }
        if (isLabel(from) || (from > 0 && isLabel(from - 1))) {
            eraser.lines(isLabel(from) ? from : from - 1, to, Rule.TEXT_BOILERPLATE);
            return;
        }
        if (isIntroduced(from)
                || !outline.hasProseBeside(from, to)
                || links.stream().anyMatch(LinkBlocks::isOfferedByStory)) {
            return;
        }
        boolean isOwn = links.stream().allMatch(line -> leadsTo(base, line));
        String first = Links.page(links.get(0).links().get(0).attr("href"), base);
        boolean isOneSite =
                isOwn || (links.size() >= FOREIGN_HEADLINES && links.stream().allMatch(line -> leadsTo(first, line)));
        boolean hasHeading = from > 0
                && !lines.get(from - 1).isProse()
                && !eraser.isErased(from - 1)
                && lines.get(from - 1).words() <= HEADING_WORDS;
        int top = hasHeading && hasBox(from - 1, to) ? from - 1 : from;
        boolean areHeadlines =
                links.size() > 1 && links.stream().mapToInt(Line::words).sum() >= HEADLINE_WORDS * links.size();
        boolean isInserted = areHeadlines
                && (top < from
                        || (isOneSite && (!hasHeading || outline.isAtEdge(from, to)))
                        || links.stream().allMatch(line -> isUnendorsed(line) || line.startsWithBullet()));
        // Navigation is a list of tags, sections or breadcrumbs above or below the story.
        boolean isNavigation = isOwn
                && outline.isAtEdge(from, to)
                && (!hasHeading || top < from || lines.get(from - 1).isStamp())
                && links.stream().mapToInt(line -> line.links().size()).sum() > 1;
        if (isInserted || isNavigation) {
            eraser.lines(
                    isInserted && hasHeading && lines.get(from - 1).isHeading() ? from - 1 : top,
                    to,
                    Rule.TEXT_BOILERPLATE);
        }
    }

    /** Whether the line is only a link that reads as another story's headline, not as a sentence of this story. */
    private boolean isLoneHeadline(int index) {
        Line line = lines.get(index);
        return index > 0
                && line.isLinks()
                && !line.isHeading()
                && (line.startsWithBullet()
                        ? line.words() >= HEADLINE_WORDS && !line.text().endsWith(".")
                        : isBareHeadline(line))
                && lines.get(index - 1).endsSentence()
                && !isLabel(index - 1)
                && !isIntroduced(index)
                && !isOfferedByStory(line)
                && line.links().get(0).closest("li") == null;
    }

    private boolean isBareHeadline(Line line) {
        return line.words() >= LONE_HEADLINE_WORDS
                && Character.isLetterOrDigit(line.text().charAt(line.text().length() - 1))
                && line.links().get(0).closest("td") == null
                && (leadsTo(base, line) || line.links().stream().allMatch(LinkBlocks::leadsToStory));
    }

    static boolean leadsToStory(Element link) {
        return STORY_ADDRESS.matcher(link.attr("href")).find();
    }

    /** Whether the line is mostly link text and not prose, like a headline followed by its source or date. */
    private static boolean isDatedLink(Line line) {
        return line.isMostlyLinks() && !line.isProse();
    }

    private boolean isLabel(int line) {
        Line label = lines.get(line);
        return labels.isWhole(label.text())
                || (HEADING_OPENINGS.beginsWordIn(label.text(), 0, 1)
                        && !label.isProse()
                        && !label.isLinks()
                        && label.words() <= HEADING_WORDS);
    }

    private boolean hasBox(int from, int to) {
        for (Element box = lines.get(from).nodes().get(0).parentElement();
                box != null && !box.nameIs("body");
                box = box.parent()) {
            Outline.Span span = outline.span(box);
            if (span != null && span.to() >= to) {
                return span.from() == from && span.to() == to;
            }
        }
        return false;
    }

    /** Whether the line has a link to a file, or one in a numbered list or a quotation. Such a line is story text. */
    static boolean isOfferedByStory(Line line) {
        return line.links().stream()
                .anyMatch(link -> DocumentTypes.isDocument(link.attr("href"), "")
                        || MediaTypes.ofAddress(link.attr("href")) != null
                        || link.closest("ol, blockquote") != null);
    }

    private static boolean isUnendorsed(Line line) {
        return line.links().stream()
                .allMatch(link -> link.closest("noindex, aside") != null
                        || link.attr("rel").contains("sponsored"));
    }

    private static boolean leadsTo(@Nullable String site, Line line) {
        return site != null && line.links().stream().allMatch(link -> Links.isOnSameSite(link.attr("href"), site));
    }
}
