package dev.vestnik.window;

import dev.vestnik.model.Change;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Subject;
import dev.vestnik.window.history.ChangeTrace;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.KnownEvent;
import dev.vestnik.window.history.QueryTime;
import dev.vestnik.window.history.ResolvedStory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the {@link KnownEvent}s of one source partition. */
final class KnownEvents {
    private final int partition;
    private final QueryTime moment;
    private final Map<KnownEvent.Id, KnownEvent> events = new HashMap<>();

    KnownEvents(int partition, QueryTime moment) {
        this.partition = partition;
        this.moment = moment;
    }

    void add(Subject subject, History history) {
        Origin deciding =
                subject.isKnown() && subject.entryId() == null ? decidingEvent(history.resolved(moment)) : null;
        history.events(moment)
                .forEach((origin, traces) -> add(new KnownEvent(subject, traces, origin.equals(deciding))));
    }

    void addEver(Subject subject, History history) {
        history.eventsEver().values().forEach(traces -> add(new KnownEvent(subject, traces, false)));
    }

    /** The list of recent rejections also has repeats, of which a history keeps no trace. */
    void addRejection(Change change) {
        add(new KnownEvent(change.subject(), List.of(new ChangeTrace(change)), false));
    }

    List<KnownEvent> list() {
        return List.copyOf(events.values());
    }

    private void add(KnownEvent event) {
        if (event.origin().partition() == partition) {
            events.putIfAbsent(event.id(), event);
        }
    }

    private @Nullable Origin decidingEvent(@Nullable ResolvedStory story) {
        if (story == null || story.isWithdrawn() || story.isTooOld(moment, Horizon.WINDOW)) {
            return null;
        }
        Change newest = story.decision() == null ? story.refusal() : story.decision();
        return newest == null ? null : newest.version().origin();
    }
}
