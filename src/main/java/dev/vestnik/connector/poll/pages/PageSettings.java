package dev.vestnik.connector.poll.pages;

import java.time.Duration;
import org.jsoup.select.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * How a source's pages are read.
 *
 * @param selector finds a story's text; null to judge each page alone
 * @param obeysPaidMarks whether {@code isAccessibleForFree: false} keeps text out
 * @param pause the time between two requests for pages that were read before
 */
public record PageSettings(@Nullable Evaluator selector, boolean obeysPaidMarks, Duration pause) {
    public static final PageSettings USUAL = new PageSettings(null, true, Duration.ofMillis(250));
}
