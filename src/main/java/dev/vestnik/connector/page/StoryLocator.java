package dev.vestnik.connector.page;

import dev.vestnik.connector.page.outline.Box;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageLine;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the box that holds most of a story's text, on a page that is judged alone. Each line of prose votes for the
 * boxes around it, most for the nearest. Length alone would choose comments or the next story, so a vote counts for
 * less before the headline, after the story's end and in a sidebar, and for more if the line repeats the teaser.
 */
final class StoryLocator {
    /** A longer line gets no more votes, so that a story in paragraphs beats its copy in one block of metadata. */
    private static final int LONGEST_COUNTED = 500;

    private static final int LEVELS = 3;

    /** A box's score is halved if this many votes' worth of other prose stands between the headline and it. */
    private static final double HALVING_DISTANCE = 700;

    /** What any line adds to that distance, so that a footer is far from the headline even across a page of links. */
    private static final double LINE_DISTANCE = 10;

    private final PageOutline outline;
    private final Landmarks landmarks;
    private final Map<Box, Double> votes = new LinkedHashMap<>();
    private final Set<Box> withKnownLine = new HashSet<>();
    private final Map<Box, Double> discounts = new HashMap<>();

    /** For each line, the votes of the lines between the headline and it. */
    private final double[] passed;

    private StoryLocator(PageOutline outline, Landmarks landmarks) {
        this.outline = outline;
        this.landmarks = landmarks;
        this.passed = new double[outline.lines.size() + 1];
    }

    /** Null if the page has no prose. */
    static @Nullable Box locate(PageOutline outline, Landmarks landmarks) {
        return new StoryLocator(outline, landmarks).best();
    }

    private @Nullable Box best() {
        for (int i = 0; i < outline.lines.size(); i++) {
            double vote = vote(i);
            passed[i + 1] = passed[i]
                    + (i > landmarks.headline && landmarks.headline != Landmarks.NONE ? vote + LINE_DISTANCE : 0);
            if (vote > 0) {
                cast(outline.lines.get(i).box(), vote, landmarks.isKnown(i));
            }
        }
        Box best = null;
        double bestScore = 0;
        for (Map.Entry<Box, Double> candidate : votes.entrySet()) {
            double score = candidate.getValue() * weight(candidate.getKey());
            if (score > bestScore) {
                best = candidate.getKey();
                bestScore = score;
            }
        }
        return best;
    }

    private double vote(int index) {
        PageLine line = outline.lines.get(index);
        if (index == landmarks.headline || line.isLink() || line.headingLevel() > 0) {
            return 0;
        }
        int plain = line.text().length() - line.linked();
        // The short lines of a list, a table or a poem are a story's too, if prose stands with them.
        double vote = line.isProse() ? 30 + Math.min(plain, LONGEST_COUNTED) : plain / 5.0;
        double place = index < landmarks.headline ? 0.2 : index >= landmarks.end ? 0.1 : 1;
        return vote * place * discount(line.box()) * (line.text().contains("©") && !landmarks.isKnown(index) ? 0.2 : 1);
    }

    /** How far the roles of a box and of those around it speak against its lines. One around the headline says nothing. */
    private double discount(Box box) {
        if (box.parent == null || box.has(landmarks.headline)) {
            return 1;
        }
        Double known = discounts.get(box);
        if (known == null) {
            boolean opensStory = landmarks.opensStory(box);
            double own = switch (box.role()) {
                case COMMENTS -> opensStory && landmarks.hasKnown(box) ? 0.5 : 0.05;
                case SURROUNDINGS -> opensStory ? 1 : 0.25;
                case CAPTION -> 0.3;
                default -> 1;
            };
            known = Math.min(own, discount(box.parent));
            discounts.put(box, known);
        }
        return known;
    }

    /** Gives a vote to the boxes around a line. It is halved at each box that holds more than the one before. */
    private void cast(Box innermost, double vote, boolean isKnown) {
        int level = 0;
        int size = 0;
        for (Box box = innermost; box != null; box = box.parent) {
            if (box.isTextElement() || box.element.nameIs("tr") || box.element.nameIs("tbody")) {
                continue;
            }
            level += box.size() > size && size > 1 ? 1 : 0;
            if (level == LEVELS) {
                return;
            }
            size = box.size();
            votes.merge(box, vote / (1 << level), Double::sum);
            if (isKnown && level == 0) {
                withKnownLine.add(box);
            }
        }
    }

    private double weight(Box box) {
        boolean beginsAsKnown = withKnownLine.contains(box) && outline.proseLines(box) > 1;
        return (0.25 + outline.proseShare(box))
                * (beginsAsKnown ? 2.5 : 1)
                * (box.role() == Role.TEXT ? 1.15 : 1)
                / (1 + passed[box.from] / HALVING_DISTANCE);
    }
}
