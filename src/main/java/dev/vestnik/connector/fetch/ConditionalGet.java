package dev.vestnik.connector.fetch;

import java.util.Map;

/**
 * The headers that make the next request for one address conditional. A site or a cache may answer 304 wrongly, so after
 * a run of such requests the next is unconditional. Not thread-safe.
 */
public final class ConditionalGet {
    private final int longestRun;
    private Map<String, String> conditions = Map.of();
    private int run;

    public ConditionalGet(int longestRun) {
        this.longestRun = longestRun;
    }

    public Map<String, String> headers() {
        return isRunOver() ? Map.of() : conditions;
    }

    public boolean isRunOver() {
        return run >= longestRun;
    }

    public void countRequest() {
        run++;
    }

    public void startRun() {
        run = 0;
    }

    /** Takes the {@link Reply#conditions} of a reply that has been fully processed. */
    public void remember(Map<String, String> conditions) {
        this.conditions = conditions;
    }

    public void forget() {
        conditions = Map.of();
    }
}
