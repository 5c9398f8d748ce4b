package dev.vestnik.journal.write;

import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.model.Subject;
import dev.vestnik.window.Window;
import dev.vestnik.window.history.ChangeSummary;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps repeats, which a producer may send every minute, out of the journal without changing any feed. A repeat cannot
 * just be dropped, since it is a newer version. So the latest is kept in memory, and is written once it matters.
 *
 * <pre>
 * 09:00  a story without updatedAt    written: it is new
 * 09:01  the same story               deferred, as a version of 09:01
 * 09:03  the same story               deferred in its place, as a version of 09:03
 * 09:04  an edit, updatedAt 09:02     written, and so is the deferred repeat: without it the older edit would win
 * </pre>
 *
 * Whoever takes over a partition reads it again from {@link #firstDeferred}, so a crash loses no repeat. Not thread-safe.
 */
final class RepeatFilter {
    /** The longest that one repeat stays unwritten. It limits how much of a source is re-read after a crash. */
    static final Duration LONGEST_DEFERRAL = Duration.ofHours(3);

    /** How many stories are remembered. Forgetting one costs a single needless write. */
    private static final int MOST_SUBJECTS = 50_000;

    /** The most {@link Series} kept per story or entry. One polled feed can hold both an entry and its deletion. */
    private static final int MOST_SERIES_A_SUBJECT = 4;

    /** The bound on the text of deferred repeats. Text that is shared with the window does not count. */
    private static final long MOST_CHARACTERS_DEFERRED = 12_000_000;

    private static final int CHARACTERS_A_CHANGE = 300;

    /** A sequence of changes that repeat each other. {@code written} is the last one that went to the journal. */
    private static final class Series {
        ChangeSummary written;

        Series(ChangeSummary written) {
            this.written = written;
        }
    }

    private record Deferred(Change change, ChangeSummary summary, int characters) {}

    private record Key(Subject subject, String payload) {}

    private final Window window;
    private final Consumer<Change> journal;
    private final Map<Key, List<Series>> series = new LinkedHashMap<>(16, 0.75f, true);

    /** The unwritten latest repeat of each series, in the order in which they came to be deferred. */
    private final Map<Series, Deferred> deferred = new LinkedHashMap<>();

    private long charactersDeferred;

    /** Makes a filter that passes a deferred repeat to {@code journal} when it must be written after all. */
    RepeatFilter(Window window, Consumer<Change> journal) {
        this.window = window;
        this.journal = journal;
    }

    /**
     * Returns true if the caller must write the change now, and false for a repeat that need not be written yet. After
     * true, the filter assumes that the write succeeds, which is safe because the offset is committed only afterwards.
     *
     * @param payload a hash of the raw event if too little of it was decoded to compare it with others; otherwise empty
     */
    boolean admits(Change change, String payload) {
        ChangeSummary summary = new ChangeSummary(change);
        List<Series> ofSubject = series.computeIfAbsent(new Key(change.subject(), payload), key -> new ArrayList<>(1));
        Series same = ofSubject.stream()
                .filter(one -> one.written.saysTheSameAs(summary))
                .findFirst()
                .orElse(null);
        if (same != null && continues(same, summary, ofSubject)) {
            defer(same, change, summary);
            return false;
        }
        if (same != null) {
            ofSubject.remove(same);
            Deferred last = take(same);
            if (last != null && !summary.covers(last.summary())) {
                journal.accept(last.change());
            }
        }
        open(summary, ofSubject);
        return true;
    }

    /**
     * Writes each deferred repeat that has waited {@link #LONGEST_DEFERRAL}. Also writes a deferred repeat if a different change,
     * from any replica, is newer than the journaled copy but older than the repeat, and so would wrongly win.
     */
    void review(Instant now) {
        deferred.entrySet().stream()
                .filter(entry -> {
                    Deferred repeat = entry.getValue();
                    Subject subject = repeat.change().subject();
                    return !now.isBefore(repeat.change().cleanedAt().plus(LONGEST_DEFERRAL))
                            || (subject.isKnown()
                                    && window.read(
                                            subject,
                                            (history, moment) ->
                                                    history.needs(entry.getKey().written, repeat.summary(), moment)));
                })
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::release);
    }

    /** The lowest offset among the repeats that are deferred from a source's partition. */
    OptionalLong firstDeferred(String source, int partition) {
        return deferred.values().stream()
                .map(Deferred::change)
                .filter(change -> change.subject().article().source().equals(source)
                        && change.version().origin().partition() == partition)
                .mapToLong(change -> change.version().origin().offset())
                .min();
    }

    /** Whether the repeat can be deferred: it is of the same day, and this consumer has written nothing else in between. */
    private boolean continues(Series one, ChangeSummary repeat, List<Series> ofSubject) {
        Deferred last = deferred.get(one);
        return repeat.lastDay().equals(one.written.lastDay())
                && repeat.covers(last == null ? one.written : last.summary())
                && ofSubject.stream().noneMatch(other -> other.written.separates(one.written, repeat));
    }

    private void open(ChangeSummary written, List<Series> ofSubject) {
        for (Series other : ofSubject) {
            Deferred last = deferred.get(other);
            if (last != null && written.separates(other.written, last.summary())) {
                release(other);
            }
        }
        ofSubject.add(new Series(written));
        if (ofSubject.size() > MOST_SERIES_A_SUBJECT) {
            release(ofSubject.remove(0));
        }
        if (series.size() > MOST_SUBJECTS) {
            Iterator<List<Series>> leastRecent = series.values().iterator();
            leastRecent.next().forEach(this::release);
            leastRecent.remove();
        }
    }

    private void defer(Series one, Change change, ChangeSummary summary) {
        take(one);
        if (one.written.covers(summary)) {
            return; // The written record itself was delivered again.
        }
        // Sharing the window's own verdict object saves memory.
        Deferred repeat = Optional.ofNullable(window.resolved(change.subject()))
                .map(ResolvedStory::decision)
                .map(Change::verdict)
                .filter(change.verdict()::equals)
                .map(shared -> new Deferred(change.with(shared, change.findings()), summary, CHARACTERS_A_CHANGE))
                .orElseGet(() -> new Deferred(change, summary, CHARACTERS_A_CHANGE + textLength(change)));
        deferred.put(one, repeat);
        charactersDeferred += repeat.characters();
        while (charactersDeferred > MOST_CHARACTERS_DEFERRED) {
            release(deferred.keySet().iterator().next());
        }
    }

    private void release(Series one) {
        Deferred repeat = take(one);
        if (repeat != null) {
            one.written = repeat.summary();
            journal.accept(repeat.change());
        }
    }

    private @Nullable Deferred take(Series one) {
        Deferred repeat = deferred.remove(one);
        charactersDeferred -= repeat == null ? 0 : repeat.characters();
        return repeat;
    }

    private static int textLength(Change change) {
        return change.content() instanceof Article article
                ? article.text().length()
                : change.content() instanceof LiveEntry entry ? entry.text().length() : 0;
    }
}
