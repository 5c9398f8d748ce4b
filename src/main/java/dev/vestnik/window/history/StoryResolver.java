package dev.vestnik.window.history;

import static dev.vestnik.window.history.ChangeSummary.newestOf;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a story's state from what its {@link History} has stored.
 *
 * @param remembered the summaries that are neither forgotten nor cancelled
 */
record StoryResolver(
        RetainedVersions decisions,
        RetainedVersions refusals,
        SummaryStore summaries,
        Corrections corrections,
        List<ChangeSummary> remembered,
        QueryTime moment) {
    /** A record's timestamp counts as wrong if it is more than this much later than the time of its cleaning. */
    private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(1);

    /** The change that decides the story. A withdrawal is a version like an edit, so the newer of the two wins. */
    @Nullable
    Change newest() {
        return corrections.isEmpty() ? decisions.newest() : newestAfterCorrections();
    }

    ResolvedStory resolve(
            @Nullable Change newest, @Nullable String title, Verdict.@Nullable Published lastPublication) {
        Change refusal = refusals.newest();
        Instant embargo = null;
        Set<String> links = new HashSet<>();
        for (ChangeSummary summary : remembered) {
            Instant named = summary.key().embargo();
            if (named != null && isNewer(summary.version(), newest) && (embargo == null || named.isAfter(embargo))) {
                embargo = named;
            }
        }

        for (ChangeSummary summary : corrections.isEmpty() ? remembered : withReplaced()) {
            if (summary.key().link() != null) {
                links.add(summary.key().link());
            }
        }
        ResolvedStory.Decision decision = newest == null ? null : checkForRetry(newest);
        return new ResolvedStory(
                decision,
                refusal != null && isNewer(refusal.version(), newest) ? refusal : null,
                embargo,
                links,
                title,
                lastPublication,
                Optional.ofNullable(newestOf(remembered, key -> key.replaces() != null))
                        .map(summary -> summary.key().replaces())
                        .orElse(null));
    }

    /** A withdrawal or a takedown goes on hiding the page that a story had before a setting changed its link. */
    private List<ChangeSummary> withReplaced() {
        return Stream.concat(
                        remembered.stream(),
                        summaries.all().stream().filter(summary -> corrections.replacementOf(summary) != null))
                .toList();
    }

    /**
     * When the newest version is cancelled, an older one decides, whose content may have been dropped. Until that is
     * written again, the cancelled version stands in for it. It does not if the older one hides the story, or if
     * its event is no longer about this story.
     */
    private @Nullable Change newestAfterCorrections() {
        ChangeSummary deciding = newestOf(remembered, key -> !key.isRefusal());
        Change kept = decisions.newest();
        Change cancelled = decisions.newestEver();
        if (deciding == null || cancelled == null || !isNewer(deciding.version(), kept)) {
            return kept;
        }
        Verdict.Reason reason = deciding.key().hiddenFor();
        return reason == null && corrections.replacementOf(new ChangeSummary(cancelled)) != null
                ? cancelled
                : cancelled.with(
                        new Verdict.Hidden(
                                requireNonNullElse(reason, Verdict.Reason.TOO_OLD),
                                deciding.key().link(),
                                null),
                        List.of());
    }

    /** Builds the decision for {@code newest}, which is a retry if it only repeats content from before a withdrawal. */
    private ResolvedStory.Decision checkForRetry(Change newest) {
        if (remembered.size() == 1 || newest.content() == null) {
            return new ResolvedStory.Decision(newest, newest.version(), false, null);
        }
        String content = newest.fingerprint();
        RetryCheck retries = new RetryCheck(remembered, summaries.all(), corrections, moment);
        Version firstSaid = retries.firstSaid(newest);
        boolean isRetry = retries.isRetry(newest, firstSaid);
        // Reading a topic again skips repeats, so the latest cleaning also applies to those journaled before.
        ChangeSummary interruption = newestOf(remembered, key -> !key.isRefusal() && !key.publishes(content));
        Change shown =
                atFirstDate(decisions.lastCleaning(newest, interruption == null ? null : interruption.version()));
        return new ResolvedStory.Decision(
                withLastCategories(shown), firstSaid, isRetry, isRetry ? null : withdrawalAfter(newest));
    }

    /** If an edit omits its categories, copies the story's last known ones into it, as feeds filter by category. */
    private Change withLastCategories(Change change) {
        ChangeSummary named =
                change.said().categoriesUnsaid() ? newestOf(remembered, key -> key.categories() != null) : null;
        return named != null
                        && change.verdict() instanceof Verdict.Published published
                        && published.content() instanceof Article article
                ? change.with(
                        new Verdict.Published(
                                article.filedUnder(requireNonNull(named.key().categories())),
                                published.repeatIsRetry()),
                        change.findings())
                : change;
    }

    private Change atFirstDate(Change change) {
        if (change.movingDate() == null
                || !(change.verdict() instanceof Verdict.Published published)
                || !(published.content() instanceof Article article)) {
            return change;
        }
        ChangeSummary withdrawal = newestOf(remembered, RepeatKey::isWithdrawal);
        Instant first = remembered.stream()
                .filter(summary -> withdrawal == null || summary.version().isAfter(withdrawal.version()))
                .flatMap(summary -> Stream.ofNullable(summary.key().movingDate()))
                .reduce(article.publishedAt(), BinaryOperator.minBy(Comparator.naturalOrder()));
        // A date that was in the future when it was sent postpones the story, so the first date does not replace it.
        return article.publishedAt()
                        .isAfter(change.version().origin().timestamp().plus(CLOCK_TOLERANCE))
                ? change
                : change.with(
                        new Verdict.Published(article.dated(first), published.repeatIsRetry()), change.findings());
    }

    /** When the latest withdrawal was sent to Kafka; null if no withdrawal was sent after {@code change} arrived. */
    private @Nullable Instant withdrawalAfter(Change change) {
        Instant sent = change.version().origin().timestamp();
        Instant came = sent.isAfter(change.cleanedAt().plus(CLOCK_TOLERANCE)) ? change.cleanedAt() : sent;
        return remembered.stream()
                .filter(summary ->
                        summary.key().forbidsRetries() && summary.sent().isAfter(came))
                .map(ChangeSummary::sent)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    private static boolean isNewer(Version version, @Nullable Change than) {
        return than == null || version.isAfter(than.version());
    }
}
