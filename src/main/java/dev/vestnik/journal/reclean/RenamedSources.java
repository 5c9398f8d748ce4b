package dev.vestnik.journal.reclean;

import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.Histories;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Holds back the poller of a source that may have been renamed. The window has nothing under the new name until the topic
 * is cleaned again, so the poller would take a withdrawn story that the site still lists for a new one. Thread-safe.
 */
@Singleton
public final class RenamedSources {
    private final Map<String, Source> sources;
    private final Histories window;
    private final Recleaner recleaner;
    private final ClusterWatch watch;
    private final JournalReader journal;
    private final Set<String> unfilled = ConcurrentHashMap.newKeySet();

    /** Where the journal ended when a source's topic was seen to be cleaned again. */
    private final Map<String, Map<TopicPartition, Long>> ends = new ConcurrentHashMap<>();

    RenamedSources(
            Map<String, Source> sources,
            Histories window,
            Recleaner recleaner,
            ClusterWatch watch,
            JournalReader journal) {
        this.sources = sources;
        this.window = window;
        this.recleaner = recleaner;
        this.watch = watch;
        this.journal = journal;
    }

    /**
     * Looks for renamed sources. Call it once the window is loaded. The journal does not name a story's topic, so a source
     * counts as renamed if a name that is no longer configured has an event as late as any of its own.
     */
    public void find() {
        window.sourceNames().stream()
                .filter(name -> !sources.containsKey(name))
                .flatMap(name -> window.lastEvent(name).stream())
                .max(Comparator.naturalOrder())
                .ifPresent(latest -> sources.keySet().stream()
                        .filter(name ->
                                !window.lastEvent(name).orElse(Instant.MIN).isAfter(latest))
                        .forEach(unfilled::add));
    }

    /** Whether the window has the source's stories under its present name. */
    public boolean isFilled(Source source) throws InterruptedException {
        String name = source.name();
        try {
            if (unfilled.contains(name) && !ends.containsKey(name) && recleaner.isDone(source)) {
                ends.put(name, watch.journalEnds());
            }
        } catch (KafkaException e) {
            return false;
        }
        Map<TopicPartition, Long> written = ends.get(name);
        if (written != null && watch.journalLag(journal.positions(), written) == 0) {
            unfilled.remove(name);
        }
        return !unfilled.contains(name);
    }
}
