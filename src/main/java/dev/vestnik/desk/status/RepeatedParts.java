package dev.vestnik.desk.status;

import dev.vestnik.clean.LegalNotices;
import dev.vestnik.model.Block;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Paragraph;
import dev.vestnik.window.ListedArticle;
import dev.vestnik.window.Placement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The lines and pictures that many stories of one source share. They may be its clutter, or a background paragraph that
 * belongs to each of those stories, so they are only suggested.
 *
 * @param stories how many were looked at
 */
public record RepeatedParts(String source, int stories, List<Repeat> lines, List<Repeat> images) {
    private static final int FEWEST = 3;
    private static final int MOST_SHOWN = 50;
    private static final int LONGEST_LINE = 400;

    /**
     * One line, or one picture's address.
     *
     * @param setting YAML for the source's section, which removes it
     */
    public record Repeat(String text, int count, Example example, String setting) {}

    public record Example(String id, String title, String link) {}

    private static final class Tally {
        ListedArticle last;
        int count = 1;

        Tally(ListedArticle first) {
            last = first;
        }
    }

    static RepeatedParts of(String source, List<Placement> placed) {
        List<ListedArticle> stories = placed.stream()
                .flatMap(story -> Stream.ofNullable(story.listing()))
                .toList();
        Map<String, Tally> lines = new HashMap<>();
        Map<String, Tally> images = new HashMap<>();
        for (ListedArticle story : stories) {
            for (Block block : story.article().body()) {
                if (block instanceof Paragraph paragraph && paragraph.text().length() <= LONGEST_LINE) {
                    count(lines, paragraph.text(), story);
                }
            }
            story.article().enclosures().stream()
                    .filter(Enclosure::isImage)
                    .forEach(image -> count(images, image.url(), story));
        }
        return new RepeatedParts(
                source, stories.size(), commonest(lines, "remove-lines"), commonest(images, "remove-images"));
    }

    private static void count(Map<String, Tally> tallies, String text, ListedArticle story) {
        Tally tally = tallies.computeIfAbsent(text, any -> new Tally(story));
        if (!tally.last.key().equals(story.key())) {
            tally.last = story;
            tally.count++;
        }
    }

    private static List<Repeat> commonest(Map<String, Tally> tallies, String setting) {
        return tallies.entrySet().stream()
                .filter(tally -> tally.getValue().count >= FEWEST)
                .sorted(Comparator.<Map.Entry<String, Tally>>comparingInt(tally -> -tally.getValue().count)
                        .thenComparing(Map.Entry::getKey))
                // A line of stars would be a wildcard for every line.
                .filter(tally -> tally.getKey().chars().anyMatch(Character::isLetterOrDigit)
                        && !LegalNotices.occurIn(tally.getKey()))
                .limit(MOST_SHOWN)
                .map(tally -> {
                    ListedArticle story = tally.getValue().last;
                    return new Repeat(
                            tally.getKey(),
                            tally.getValue().count,
                            new Example(
                                    story.key().id(),
                                    story.article().title(),
                                    story.article().link()),
                            yaml(setting, tally.getKey()));
                })
                .toList();
    }

    /** The setting as YAML. A dollar or a backslash becomes a wildcard, since the configuration would interpret it. */
    private static String yaml(String setting, String text) {
        return setting + ":\n  - '" + text.replaceAll("[$\\\\]", "*").replace("'", "''") + "'";
    }
}
