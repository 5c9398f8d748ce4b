package dev.vestnik.connector.page;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.LegalNotices;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.connector.page.outline.TextLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/**
 * Gathers the blocks that a story is in. Sites put the lead beside the text, cut the text in parts between adverts, and
 * set a legal notice under it.
 */
record StoryParts(PageOutline outline, Landmarks landmarks) {
    private static final int MOST_LEVELS_UP = 3;

    /** A legal notice belongs to the story if it is at most this many lines below the text. */
    private static final int NOTICE_REACH = 12;

    private static final int LONGEST_NOTICE = 600;

    /** The block with most of the text, and the blocks before and after it that go on with that text, in order. */
    List<PageBlock> around(PageBlock core) {
        Deque<PageBlock> parts = new ArrayDeque<>(List.of(core));
        List<PageBlock> path = new ArrayList<>();
        int levels = 0;
        for (PageBlock branch = core; branch.parent != null && levels < MOST_LEVELS_UP; branch = branch.parent) {
            path.add(0, branch);
            List<PageBlock> siblings = branch.parent.children;
            int at = siblings.indexOf(branch);
            List<PageBlock> before = new ArrayList<>(siblings.subList(0, at));
            Collections.reverse(before);
            continuations(before, path, levels == 0).forEach(parts::addFirst);
            continuations(siblings.subList(at + 1, siblings.size()), path, levels == 0)
                    .forEach(parts::addLast);
            levels += branch.parent.size() > branch.size() ? 1 : 0;
            if (branch.parent.has(landmarks.headline)) {
                break;
            }
        }
        return List.copyOf(parts);
    }

    /** The blocks that a selector has found, without those within another, and those of other stories. */
    List<PageBlock> selected(List<Element> found) {
        List<PageBlock> parts = new ArrayList<>();
        for (Element element : found) {
            PageBlock block = outline.block(element);
            if (block != null && (parts.isEmpty() || block.from >= parts.get(parts.size() - 1).to)) {
                parts.add(block);
            }
        }
        List<PageBlock> own = parts.stream()
                .filter(block -> block.to > landmarks.headline && block.from < landmarks.end)
                .toList();
        if (own.stream().allMatch(block -> block.size() == 0)) {
            // The landmarks may be wrong, and the selector is the user's word.
            return parts.stream().filter(block -> block.size() > 0).limit(1).toList();
        }
        List<PageBlock> plain =
                own.stream().filter(block -> !isInForeign(block, own.get(0))).toList();
        return plain.isEmpty() ? own : plain;
    }

    /** The lines between the headline and the text that are the story's lead, or a legal notice. */
    List<Integer> linesAbove(List<PageBlock> parts) {
        PageBlock first = parts.get(0);
        List<Integer> lines = new ArrayList<>();
        for (int i = landmarks.headline + 1; i < first.from && landmarks.headline != Landmarks.NONE; i++) {
            if (isLead(i, first) || isNotice(i, first)) {
                lines.add(i);
            }
        }
        return lines;
    }

    /** The legal notices that stand just below the text. */
    List<Integer> linesBelow(List<PageBlock> parts) {
        PageBlock last = parts.get(parts.size() - 1);
        PageBlock scope = last.upwards()
                .filter(block -> block.size() > last.size()
                        && (landmarks.headline == Landmarks.NONE || block.has(landmarks.headline)))
                .findFirst()
                .orElse(last);
        return IntStream.range(last.to, Math.min(scope.to, last.to + NOTICE_REACH))
                .takeWhile(i -> !Landmarks.headsComments(outline.lines.get(i))
                        || outline.lines.get(i).isLink())
                .filter(i -> i < landmarks.end && isNotice(i, last))
                .boxed()
                .toList();
    }

    /**
     * Those of a block's siblings that go on with its text.
     *
     * @param siblings in order of their distance
     * @param path the blocks from the one whose siblings these are, down to the block with most of the text
     * @param isNear whether nothing but the text stands in the block whose siblings these are
     */
    private List<PageBlock> continuations(List<PageBlock> siblings, List<PageBlock> path, boolean isNear) {
        PageBlock core = path.get(path.size() - 1);
        List<PageBlock> joined = new ArrayList<>();
        List<PageBlock> between = new ArrayList<>();
        boolean isAdjacent = isNear;
        for (PageBlock sibling : siblings) {
            if (sibling.size() > 0 && (sibling.from <= landmarks.headline || sibling.from >= landmarks.end)) {
                break;
            }
            boolean isOutsideStory = sibling.role().isOutsideStory()
                    && sibling.role() != path.get(0).role();
            if (!isOutsideStory && (hasTwin(sibling, path, 0) || (isAdjacent && isPlainText(sibling, core)))) {
                joined.addAll(between);
                between.clear();
                joined.add(sibling);
            } else if (!isOutsideStory) {
                between.add(sibling);
                isAdjacent &= sibling.size() <= 1;
            }
        }
        return joined;
    }

    /** Whether the block has prose under the same tags and classes as the path has, from this step of it on. */
    private boolean hasTwin(PageBlock block, List<PageBlock> path, int step) {
        Element model = path.get(step).element;
        if (!block.element.nameIs(model.normalName())
                || outline.proseLines(block) == 0
                || !sharesClasses(block.element, model)) {
            return false;
        }
        if (step < path.size() - 1) {
            return block.children.stream().anyMatch(child -> hasTwin(child, path, step + 1));
        }
        return outline.proseShare(block) > 0.6
                && path.stream().anyMatch(own -> !own.element.className().isEmpty() || own.element.nameIs("tr"));
    }

    private static boolean sharesClasses(Element one, Element other) {
        Set<String> own = one.classNames();
        Set<String> others = other.classNames();
        return own.equals(others)
                || (!own.isEmpty() && !others.isEmpty() && (own.containsAll(others) || others.containsAll(own)));
    }

    /** Whether the block is a paragraph of prose, or has several and nothing else. */
    private boolean isPlainText(PageBlock block, PageBlock core) {
        if (block.size() == 0
                || block.role() == Role.CAPTION
                || block.role() == Role.SUBTITLE
                || outline.proseShare(block) < 0.85) {
            return false;
        }
        return block.isTextElement()
                ? block.element.className().isEmpty() && block.from >= core.to
                : outline.proseLines(block) > 1
                        && outline.lines.get(block.from).isProse()
                        && 5 * outline.proseLength(block) > outline.proseLength(core)
                        && outline.lines(block).stream().noneMatch(line -> isInForeign(line.block(), core));
    }

    private boolean isLead(int index, PageBlock text) {
        TextLine line = outline.lines.get(index);
        Set<Role> roles = rolesApart(line.block(), text).collect(toSet());
        return line.isProse()
                && line.endsSentence()
                && (landmarks.isKnown(index) || roles.contains(Role.LEAD))
                && (roles.contains(Role.LEAD) || !roles.contains(Role.SUBTITLE))
                && roles.stream().noneMatch(role -> role.isOutsideStory() || role == Role.CAPTION);
    }

    /** A site's own footer has an age mark too, and another story's teaser may have a notice. Neither is this story's. */
    private boolean isNotice(int index, PageBlock text) {
        TextLine line = outline.lines.get(index);
        if (line.text().length() > LONGEST_NOTICE || !LegalNotices.occurIn(line.text())) {
            return false;
        }
        PageBlock apart = line.block()
                .upwards()
                .takeWhile(block -> !block.contains(text))
                .reduce((inner, outer) -> outer)
                .orElse(line.block());
        boolean isSitesOwn = apart.role().isOutsideStory() && (apart.parent == null || apart.parent.parent == null);
        return (!line.isLink() || LegalNotices.hasErid(line.text()))
                && !isSitesOwn
                && !line.text().contains("©")
                && rolesApart(line.block(), text).noneMatch(Role.COMMENTS::equals)
                && (line.text().startsWith("*") || !standsWithHeadline(line, text));
    }

    /** Whether a linked headline shares the line's block, or the block just around it, as in another story's teaser. */
    private boolean standsWithHeadline(TextLine line, PageBlock text) {
        PageBlock around = line.block().parent;
        PageBlock card = line.block().size() == 1 && around != null && !around.contains(text) ? around : line.block();
        return outline.lines(card).stream()
                .anyMatch(near -> near.isLink() && near.text().length() > 25);
    }

    private static boolean isInForeign(PageBlock block, PageBlock text) {
        return rolesApart(block, text).anyMatch(Role::isOutsideStory);
    }

    /** The roles of a block and of those around it, up to the first that also holds the text. */
    private static Stream<Role> rolesApart(PageBlock block, PageBlock text) {
        Set<PageBlock> shared = text.upwards().collect(toSet());
        return block.upwards().takeWhile(around -> !shared.contains(around)).map(PageBlock::role);
    }
}
