package dev.vestnik.connector.page;

import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.connector.page.outline.TextLine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the block that holds most of a story's text, on a page that is judged alone. Each line of prose votes for the
 * blocks around it, most for the nearest. Length alone would choose comments or the next story, so a vote counts for
 * less before the headline, after the story's end and in a sidebar, and for more if the line repeats the teaser.
 */
final class StoryLocator {
    /** A longer line gets no more votes, so that a story in paragraphs beats its copy in one block of metadata. */
    private static final int LONGEST_COUNTED = 500;

    private static final int LEVELS = 3;

    /** A block's score is halved if this many votes' worth of other prose stands between the headline and it. */
    private static final double HALVING_DISTANCE = 700;

    /** What any line adds to that distance, so that a footer is far from the headline even across a page of links. */
    private static final double LINE_DISTANCE = 10;

    private final PageOutline outline;
    private final Landmarks landmarks;
    private final Map<PageBlock, Double> votes = new LinkedHashMap<>();
    private final Set<PageBlock> withKnownLine = new HashSet<>();
    private final Map<PageBlock, Double> discounts = new HashMap<>();

    /** For each line, the votes of the lines between the headline and it. */
    private final double[] passed;

    private StoryLocator(PageOutline outline, Landmarks landmarks) {
        this.outline = outline;
        this.landmarks = landmarks;
        this.passed = new double[outline.lines.size() + 1];
    }

    /** Null if the page has no prose. */
    static @Nullable PageBlock locate(PageOutline outline, Landmarks landmarks) {
        return new StoryLocator(outline, landmarks).best();
    }

    private @Nullable PageBlock best() {
        for (int i = 0; i < outline.lines.size(); i++) {
            double vote = vote(i);
            passed[i + 1] = passed[i]
                    + (i > landmarks.headline && landmarks.headline != Landmarks.NONE ? vote + LINE_DISTANCE : 0);
            if (vote > 0) {
                cast(outline.lines.get(i).block(), vote, landmarks.isKnown(i));
            }
        }
        PageBlock best = null;
        double bestScore = 0;
        for (Map.Entry<PageBlock, Double> candidate : votes.entrySet()) {
            double score = candidate.getValue() * weight(candidate.getKey());
            if (score > bestScore) {
                best = candidate.getKey();
                bestScore = score;
            }
        }
        return best;
    }

    private double vote(int index) {
        TextLine line = outline.lines.get(index);
        if (index == landmarks.headline || line.isLink() || line.headingLevel() > 0) {
            return 0;
        }
        int plain = line.text().length() - line.linked();
        // The short lines of a list, a table or a poem are a story's too, if prose stands with them.
        double vote = line.isProse() ? 30 + Math.min(plain, LONGEST_COUNTED) : plain / 5.0;
        double place = index < landmarks.headline ? 0.2 : index >= landmarks.end ? 0.1 : 1;
        return vote
                * place
                * discount(line.block())
                * (line.text().contains("©") && !landmarks.isKnown(index) ? 0.2 : 1);
    }

    /** How far the roles of a block and of those around it speak against its lines. One around the headline says nothing. */
    private double discount(PageBlock block) {
        if (block.parent == null || block.has(landmarks.headline)) {
            return 1;
        }
        Double known = discounts.get(block);
        if (known == null) {
            boolean opensStory = landmarks.opensStory(block);
            double own = switch (block.role()) {
                case COMMENTS -> opensStory && landmarks.hasKnown(block) ? 0.5 : 0.05;
                case SURROUNDINGS -> opensStory ? 1 : 0.25;
                case CAPTION -> 0.3;
                default -> 1;
            };
            known = Math.min(own, discount(block.parent));
            discounts.put(block, known);
        }
        return known;
    }

    /** Gives a vote to the blocks around a line. It is halved at each block that holds more than the one before. */
    private void cast(PageBlock innermost, double vote, boolean isKnown) {
        int level = 0;
        int size = 0;
        for (PageBlock block = innermost; block != null; block = block.parent) {
            if (block.isTextElement() || block.element.nameIs("tr") || block.element.nameIs("tbody")) {
                continue;
            }
            level += block.size() > size && size > 1 ? 1 : 0;
            if (level == LEVELS) {
                return;
            }
            size = block.size();
            votes.merge(block, vote / (1 << level), Double::sum);
            if (isKnown && level == 0) {
                withKnownLine.add(block);
            }
        }
    }

    private double weight(PageBlock block) {
        boolean beginsAsKnown = withKnownLine.contains(block) && outline.proseLines(block) > 1;
        return (0.25 + outline.proseShare(block))
                * (beginsAsKnown ? 2.5 : 1)
                * (block.role() == Role.TEXT ? 1.15 : 1)
                / (1 + passed[block.from] / HALVING_DISTANCE);
    }
}
