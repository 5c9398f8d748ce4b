package dev.vestnik.connector.page;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.LegalNotices;
import dev.vestnik.connector.page.outline.Box;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageLine;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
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
 * Gathers the boxes that a story is in. Sites put the lead beside the text, cut the text in parts between adverts, and
 * set a legal notice under it.
 */
final class StoryParts {
    private static final int MOST_LEVELS_UP = 3;

    /** A legal notice belongs to the story if it is at most this many lines below the text. */
    private static final int NOTICE_REACH = 12;

    private static final int LONGEST_NOTICE = 600;

    private final PageOutline outline;
    private final Landmarks landmarks;

    StoryParts(PageOutline outline, Landmarks landmarks) {
        this.outline = outline;
        this.landmarks = landmarks;
    }

    /** The box with most of the text, and the boxes before and after it that go on with that text, in order. */
    List<Box> around(Box core) {
        Deque<Box> parts = new ArrayDeque<>(List.of(core));
        List<Box> path = new ArrayList<>();
        int levels = 0;
        for (Box branch = core; branch.parent != null && levels < MOST_LEVELS_UP; branch = branch.parent) {
            path.add(0, branch);
            List<Box> siblings = branch.parent.children;
            int at = siblings.indexOf(branch);
            List<Box> before = new ArrayList<>(siblings.subList(0, at));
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

    /** The boxes that a selector has found, without those within another, and those of other stories. */
    List<Box> selected(List<Element> found) {
        List<Box> parts = new ArrayList<>();
        for (Element element : found) {
            Box box = outline.box(element);
            if (box != null && (parts.isEmpty() || box.from >= parts.get(parts.size() - 1).to)) {
                parts.add(box);
            }
        }
        List<Box> own = parts.stream()
                .filter(box -> box.to > landmarks.headline && box.from < landmarks.end)
                .toList();
        if (own.stream().allMatch(box -> box.size() == 0)) {
            // The landmarks may be wrong, and the selector is the user's word.
            return parts.stream().filter(box -> box.size() > 0).limit(1).toList();
        }
        List<Box> plain =
                own.stream().filter(box -> !isInForeign(box, own.get(0))).toList();
        return plain.isEmpty() ? own : plain;
    }

    /** The lines between the headline and the text that are the story's lead, or a legal notice. */
    List<Integer> linesAbove(List<Box> parts) {
        Box first = parts.get(0);
        List<Integer> lines = new ArrayList<>();
        for (int i = landmarks.headline + 1; i < first.from && landmarks.headline != Landmarks.NONE; i++) {
            if (isLead(i, first) || isNotice(i, first)) {
                lines.add(i);
            }
        }
        return lines;
    }

    /** The legal notices that stand just below the text. */
    List<Integer> linesBelow(List<Box> parts) {
        Box last = parts.get(parts.size() - 1);
        Box scope = last.upwards()
                .filter(box -> box.size() > last.size()
                        && (landmarks.headline == Landmarks.NONE || box.has(landmarks.headline)))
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
     * Those of a box's siblings that go on with its text.
     *
     * @param siblings in order of their distance
     * @param path the boxes from the one whose siblings these are, down to the box with most of the text
     * @param isNear whether nothing but the text stands in the box whose siblings these are
     */
    private List<Box> continuations(List<Box> siblings, List<Box> path, boolean isNear) {
        Box core = path.get(path.size() - 1);
        List<Box> joined = new ArrayList<>();
        List<Box> between = new ArrayList<>();
        boolean isAdjacent = isNear;
        for (Box sibling : siblings) {
            if (sibling.size() > 0 && (sibling.from <= landmarks.headline || sibling.from >= landmarks.end)) {
                break;
            }
            boolean isForeign =
                    sibling.role().isForeign() && sibling.role() != path.get(0).role();
            if (!isForeign && (hasTwin(sibling, path, 0) || (isAdjacent && isPlainText(sibling, core)))) {
                joined.addAll(between);
                between.clear();
                joined.add(sibling);
            } else if (!isForeign) {
                between.add(sibling);
                isAdjacent &= sibling.size() <= 1;
            }
        }
        return joined;
    }

    /** Whether the box has prose under the same tags and classes as the path has, from this step of it on. */
    private boolean hasTwin(Box box, List<Box> path, int step) {
        Element model = path.get(step).element;
        if (!box.element.nameIs(model.normalName())
                || outline.proseLines(box) == 0
                || !sharesClasses(box.element, model)) {
            return false;
        }
        if (step < path.size() - 1) {
            return box.children.stream().anyMatch(child -> hasTwin(child, path, step + 1));
        }
        return outline.proseShare(box) > 0.6
                && path.stream().anyMatch(own -> !own.element.className().isEmpty() || own.element.nameIs("tr"));
    }

    private static boolean sharesClasses(Element one, Element other) {
        Set<String> own = one.classNames();
        Set<String> others = other.classNames();
        return own.equals(others)
                || (!own.isEmpty() && !others.isEmpty() && (own.containsAll(others) || others.containsAll(own)));
    }

    /** Whether the box is a paragraph of prose, or has several and nothing else. */
    private boolean isPlainText(Box box, Box core) {
        if (box.size() == 0
                || box.role() == Role.CAPTION
                || box.role() == Role.SUBTITLE
                || outline.proseShare(box) < 0.85) {
            return false;
        }
        return box.isTextElement()
                ? box.element.className().isEmpty() && box.from >= core.to
                : outline.proseLines(box) > 1
                        && outline.lines.get(box.from).isProse()
                        && 5 * outline.proseLength(box) > outline.proseLength(core)
                        && outline.lines(box).stream().noneMatch(line -> isInForeign(line.box(), core));
    }

    private boolean isLead(int index, Box text) {
        PageLine line = outline.lines.get(index);
        Set<Role> roles = rolesApart(line.box(), text).collect(toSet());
        return line.isProse()
                && line.endsSentence()
                && (landmarks.isKnown(index) || roles.contains(Role.LEAD))
                && (roles.contains(Role.LEAD) || !roles.contains(Role.SUBTITLE))
                && roles.stream().noneMatch(role -> role.isForeign() || role == Role.CAPTION);
    }

    /** A site's own footer has an age mark too, and another story's teaser may have a notice. Neither is this story's. */
    private boolean isNotice(int index, Box text) {
        PageLine line = outline.lines.get(index);
        if (line.text().length() > LONGEST_NOTICE || !LegalNotices.occurIn(line.text())) {
            return false;
        }
        Box apart = line.box()
                .upwards()
                .takeWhile(box -> !box.holds(text))
                .reduce((inner, outer) -> outer)
                .orElse(line.box());
        boolean isSitesOwn = apart.role().isForeign() && (apart.parent == null || apart.parent.parent == null);
        return (!line.isLink() || LegalNotices.hasErid(line.text()))
                && !isSitesOwn
                && !line.text().contains("©")
                && rolesApart(line.box(), text).noneMatch(Role.COMMENTS::equals)
                && (line.text().startsWith("*") || !standsWithHeadline(line, text));
    }

    /** Whether a linked headline shares the line's box, or the box just around it, as in another story's teaser. */
    private boolean standsWithHeadline(PageLine line, Box text) {
        Box around = line.box().parent;
        Box card = line.box().size() == 1 && around != null && !around.holds(text) ? around : line.box();
        return outline.lines(card).stream()
                .anyMatch(near -> near.isLink() && near.text().length() > 25);
    }

    private static boolean isInForeign(Box box, Box text) {
        return rolesApart(box, text).anyMatch(Role::isForeign);
    }

    /** The roles of a box and of those around it, up to the first that also holds the text. */
    private static Stream<Role> rolesApart(Box box, Box text) {
        Set<Box> shared = text.upwards().collect(toSet());
        return box.upwards().takeWhile(around -> !shared.contains(around)).map(Box::role);
    }
}
