package dev.vestnik.connector;

import static java.util.Comparator.comparing;

import dev.vestnik.config.Connector;
import dev.vestnik.config.Settings;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.ingest.Intake;
import dev.vestnik.kafka.ClusterWatch;
import dev.vestnik.kafka.Publisher;
import dev.vestnik.pipeline.Source;
import dev.vestnik.poll.PollSettings;
import dev.vestnik.poll.PollStatus;
import dev.vestnik.poll.Poller;
import dev.vestnik.rules.DaemonThreads;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Runs each source's poller on a thread of its own, while this replica has the first partition of the source's topic. */
@Singleton
public final class PollScheduler {
    private static final Logger LOG = Logger.getLogger(PollScheduler.class);
    private static final long LOOK_INTERVAL_MS = 100;

    private final Intake intake;
    private final ClusterWatch kafka;
    private final Clock clock;
    private final Map<String, Thread> threads = new HashMap<>();
    private final Map<String, PollStatus> own = new ConcurrentHashMap<>();

    PollScheduler(
            Settings settings, Window window, Publisher publisher, Intake intake, ClusterWatch kafka, Clock clock) {
        this.intake = intake;
        this.kafka = kafka;
        this.clock = clock;
        for (Connector connector : settings.connectors()) {
            Source source = connector.source();
            PollSettings poll = connector.poll();
            if (poll != null) {
                Poller poller = Poller.of(source, poll, window, new TopicOutbox(source, publisher), clock);
                threads.put(
                        source.name(),
                        DaemonThreads.named("vestnik-poll-" + source.name())
                                .newThread(() -> run(source, poller, poll.every())));
            }
        }
    }

    /** The window must be loaded, or every story would look new. */
    public void start() {
        threads.values().forEach(Thread::start);
    }

    public void stop() {
        threads.values().forEach(Thread::interrupt);
    }

    /** How the last round went, on whichever replica. */
    public Optional<PollStatus> status(Source source) {
        return !threads.containsKey(source.name())
                ? Optional.empty()
                : Stream.concat(
                                Stream.ofNullable(own.get(source.name())),
                                PollStatus.decode(kafka.note(source.topic())).stream())
                        .max(comparing(PollStatus::at));
    }

    private void run(Source source, Poller poller, Duration every) {
        try {
            for (long due = System.nanoTime(); ; Thread.sleep(LOOK_INTERVAL_MS)) {
                long began = System.nanoTime();
                if (began - due >= 0 && intake.leads(source.topic())) {
                    Duration pause = round(source, poller);
                    due = Math.max(began + every.toNanos(), System.nanoTime() + pause.toNanos());
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("A poller stops");
        }
    }

    /** Returns how long the site has asked to be left alone. */
    private Duration round(Source source, Poller poller) throws InterruptedException {
        SiteFault fault = null;
        try {
            poller.round();
        } catch (SiteFault e) {
            fault = e;
        } catch (RuntimeException | StackOverflowError e) {
            // The exception's own text may quote an address with its key.
            fault = new SiteFault(
                    SiteFault.Cause.UNEXPECTED_REPLY,
                    "a fault in Vestnik, worth reporting: " + e.getClass().getName() + " at "
                            + Stream.of(e.getStackTrace()).limit(3).toList());
        }
        Optional<PollStatus> before = status(source);
        PollStatus status = fault == null
                ? PollStatus.good(clock.instant())
                : PollStatus.failed(
                        clock.instant(), before.map(PollStatus::lastGood).orElse(null), fault);
        PollStatus logged = own.put(source.name(), status);
        if (logged == null || !logged.fault().equals(status.fault())) {
            if (status.isFailing()) {
                LOG.warnf("Cannot poll source=%s, and will keep trying: %s", source.name(), status.message());
            } else {
                LOG.infof("Polling source=%s", source.name());
            }
        }
        intake.note(source.topic(), status.encode());
        return fault == null ? Duration.ZERO : fault.pause();
    }
}
