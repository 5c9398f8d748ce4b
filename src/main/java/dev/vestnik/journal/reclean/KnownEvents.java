package dev.vestnik.journal.reclean;

import static java.util.stream.Collectors.groupingBy;

import dev.vestnik.model.Change;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import dev.vestnik.window.Histories;
import dev.vestnik.window.history.ChangeSummary;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.QueryTime;
import dev.vestnik.window.history.RepeatKey;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the window has of one source partition's events. All of cleaning again reads the window through this. */
record KnownEvents(Histories window, String source, int partition) {
    /** The events that have a result which is not cancelled. */
    List<KnownEvent> current() {
        Map<KnownEvent.Id, KnownEvent> events = new HashMap<>();
        window.forEach(source, (subject, history, moment) -> {
            ResolvedStory story = history.resolved(moment);
            Origin deciding = subject.isKnown() && subject.entryId() == null ? decidingEvent(story, moment) : null;
            byEvent(subject, history.uncancelled(moment).stream(), deciding)
                    .forEach(event -> events.put(event.id(), event));
        });
        // The list of recent rejections also has repeats, of which a history keeps no summary.
        window.rejections().stream()
                .filter(change -> change.subject().article().source().equals(source))
                .flatMap(change -> byEvent(change.subject(), Stream.of(new ChangeSummary(change)), null))
                .forEach(event -> events.putIfAbsent(event.id(), event));
        return List.copyOf(events.values());
    }

    /**
     * What each place in the topic has ever been read as, even if that is cancelled. Sources that are no longer configured
     * count too, since one of those may be this source under a former name.
     */
    Map<Origin, List<KnownEvent>> ever(Predicate<String> isConfigured) {
        List<KnownEvent> events = new ArrayList<>();
        window.sourceNames().stream()
                .filter(name -> name.equals(source) || !isConfigured.test(name))
                .forEach(name -> window.forEach(
                        name,
                        (subject, history, moment) ->
                                byEvent(subject, history.ever(), null).forEach(events::add)));
        return events.stream()
                .filter(event -> event.subject().isKnown() && !event.isInherited())
                .collect(groupingBy(KnownEvent::origin));
    }

    /** Whether the window has a change that says the same as this one, of whatever version. */
    boolean hasRepeatOf(Change change) {
        return window.read(
                change.subject(),
                (history, moment) ->
                        history.repeatsOf(new ChangeSummary(change)).findAny().isPresent());
    }

    /** See {@link CleaningComparison#of}. */
    Optional<CleaningComparison.Difference> compare(Change fresh, @Nullable KnownEvent known) {
        return window.read(
                fresh.subject(), (history, moment) -> new CleaningComparison(history, moment).of(fresh, known));
    }

    /** See {@link CleaningComparison#lacksContent}. */
    boolean lacksContent(KnownEvent known) {
        return known.subject().isKnown()
                && window.read(
                        known.subject(),
                        (history, moment) -> new CleaningComparison(history, moment).lacksContent(known));
    }

    /**
     * What keeps a story out when a new name, or a setting such as {@code fields.id}, moves its event to the subject
     * {@code heir}. A record with no value goes on naming the former id, so the heir inherits the withdrawal. If the story is
     * taken down, the heir inherits the takedown's link, in a change that any real version outranks.
     */
    Stream<Change> inheritance(KnownEvent former, Subject heir) {
        return Stream.concat(
                window.read(former.subject(), (history, moment) -> withdrawals(history, moment, heir)).stream(),
                window.takedownsOf(former.subject().article(), former.pages()).stream()
                        .filter(takedown -> heir.entryId() == null)
                        .map(takedown -> Change.inherited(
                                heir,
                                new Version(Instant.EPOCH, former.origin()),
                                former.cleanedAt(),
                                new Verdict.Hidden(Verdict.Reason.TOO_OLD, takedown.link(), null))));
    }

    /** A retry is followed by a second withdrawal, since the heir may never get the event that the retry repeats. */
    private static List<Change> withdrawals(History history, QueryTime moment, Subject heir) {
        ResolvedStory story = history.resolved(moment);
        Change decision = story == null ? null : story.decision();
        if (story == null || decision == null || !(story.isRetry() || decision.isWithdrawal())) {
            return List.of();
        }
        Verdict.Hidden withdrawn = new Verdict.Hidden(Verdict.Reason.WITHDRAWN, null, null);
        return Stream.concat(
                        Stream.ofNullable(ChangeSummary.newestOf(history.uncancelled(moment), RepeatKey::isWithdrawal))
                                .map(summary ->
                                        Change.inherited(heir, summary.version(), summary.cleanedAt(), withdrawn)),
                        Stream.of(decision)
                                .filter(retry -> story.isRetry())
                                .map(retry ->
                                        Change.inherited(heir, retry.version().next(), retry.cleanedAt(), withdrawn)))
                .toList();
    }

    private Stream<KnownEvent> byEvent(Subject subject, Stream<ChangeSummary> summaries, @Nullable Origin deciding) {
        return summaries
                .filter(summary -> summary.version().origin().partition() == partition)
                .collect(groupingBy(summary -> summary.version().origin()))
                .entrySet()
                .stream()
                .map(event ->
                        new KnownEvent(subject, event.getValue(), event.getKey().equals(deciding)));
    }

    private static @Nullable Origin decidingEvent(@Nullable ResolvedStory story, QueryTime moment) {
        if (story == null || story.isWithdrawn() || story.isTooOld(moment, Horizon.WINDOW)) {
            return null;
        }
        Change newest = story.decision() == null ? story.refusal() : story.decision();
        return newest == null ? null : newest.version().origin();
    }
}
