package dev.vestnik.connector.poll.compare;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.PollNote;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The stories that could not be fetched or published, and when to try each again: in the next round, then after 2, 4 and
 * 8 rounds, and from then on every 8. A story that has changed meanwhile is tried at once.
 */
public final class FailedStoryRetries {
    private static final int LONGEST_WAIT = 8;

    private record Trouble(Object version, int failures, long dueRound, boolean isSlow, boolean isReported) {}

    private final Map<String, Trouble> troubles = new HashMap<>();
    private final Reconciler reconciler;
    private long round;

    public FailedStoryRetries(Reconciler reconciler) {
        this.reconciler = reconciler;
    }

    public void beginRound() {
        round++;
    }

    /** Keeps only the stories whose current version, which the function gives by id, is the one that failed. */
    public void retain(Function<String, @Nullable Object> versions) {
        troubles.entrySet().removeIf(story -> !story.getValue().version().equals(versions.apply(story.getKey())));
    }

    public boolean has(String id) {
        return troubles.containsKey(id);
    }

    public boolean isWaiting(String id) {
        return has(id) && requireNonNull(troubles.get(id)).dueRound() > round;
    }

    /** Whether the last request for the story timed out. */
    public boolean isSlow(String id) {
        return has(id) && requireNonNull(troubles.get(id)).isSlow();
    }

    /** The ids of the stories that are due for another try, the longest overdue first. */
    public List<String> due() {
        return troubles.entrySet().stream()
                .filter(story -> story.getValue().dueRound() <= round)
                .sorted(comparingLong(story -> story.getValue().dueRound()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Sets a story aside and schedules its next try. The fault is null if nothing failed and it only has to wait. */
    public void add(String id, Object version, @Nullable SiteFault fault) {
        Trouble last = troubles.get(id);
        int failures = last == null ? 0 : Math.min(last.failures() + 1, LONGEST_WAIT);
        troubles.put(
                id,
                new Trouble(
                        version,
                        failures,
                        round + Math.min(1L << failures, LONGEST_WAIT),
                        fault != null && fault.kind() == Cause.TOO_SLOW,
                        last != null && last.isReported()));
    }

    /** Publishes the fault as a finding on the story, unless it is not set aside or was already reported. */
    public void report(String id, SiteFault fault, @Nullable String link, @Nullable String title)
            throws SiteFault, InterruptedException {
        Trouble trouble = troubles.get(id);
        if (trouble != null && !trouble.isReported()) {
            reconciler.report(id, note(fault, link, title));
            troubles.put(
                    id, new Trouble(trouble.version(), trouble.failures(), trouble.dueRound(), trouble.isSlow(), true));
        }
    }

    public void remove(String id) {
        troubles.remove(id);
    }

    public static PollNote note(SiteFault fault, @Nullable String link, @Nullable String title) {
        Rule rule = fault.kind() == Cause.TOO_LARGE ? Rule.EVENT_TOO_LARGE : Rule.STORY_UNAVAILABLE;
        return new PollNote(rule.finding("set-aside", fault.getMessage()), link, title);
    }
}
