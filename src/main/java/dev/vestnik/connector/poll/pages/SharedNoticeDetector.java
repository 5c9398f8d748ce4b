package dev.vestnik.connector.poll.pages;

import dev.vestnik.connector.page.data.WordSequences;
import dev.vestnik.support.LruMap;
import java.util.Map;

/** The latest texts that pages showed and could not prove. One that two stories' pages show is the site's notice. */
final class SharedNoticeDetector {
    private static final int MOST_REMEMBERED = 50;

    /** Less than 1, since a notice may have the time or a request's number in it. */
    private static final double LEAST_LIKENESS = 0.85;

    /** Two photo reports may have the same few words of credit. */
    private static final int FEWEST_RUNS = 5;

    /** A notice is short, and the start of a long text is enough to compare. */
    private static final int LONGEST_KEPT = 5_000;

    private record Text(WordSequences runs, WordSequences words) {}

    private final Map<String, Text> byStory = new LruMap<>(MOST_REMEMBERED);

    /** Notes what the story's page shows now, if that is not proven. The text is empty if the page has none. */
    void note(ListedStory story, String text) {
        String start = text.substring(0, Math.min(text.length(), LONGEST_KEPT));
        WordSequences runs = WordSequences.of(start);
        if (runs.size() < FEWEST_RUNS) {
            byStory.remove(story.id());
        } else {
            byStory.put(story.id(), new Text(runs, WordSequences.ofWords(start)));
        }
    }

    /**
     * Whether another story's page has shown the text that was last noted for this one. Stories that are written to one
     * pattern, as forecasts are, differ at least in a word of their titles.
     */
    boolean isShared(ListedStory story) {
        Text own = byStory.get(story.id());
        WordSequences title = WordSequences.ofWords(story.title());
        return own != null
                && byStory.entrySet().stream()
                        .filter(other -> !other.getKey().equals(story.id()))
                        .map(Map.Entry::getValue)
                        .anyMatch(other -> own.runs().likeness(other.runs()) >= LEAST_LIKENESS
                                && title.shareIn(own.words()) <= title.shareIn(other.words()));
    }
}
