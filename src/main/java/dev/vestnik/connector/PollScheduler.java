package dev.vestnik.connector;

import static java.util.Comparator.comparing;

import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.PollStatus;
import dev.vestnik.connector.poll.Poller;
import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.intake.Intake;
import dev.vestnik.journal.reclean.RenamedSources;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.outlet.http.DeploymentId;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Publisher;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Runs each source's poller as a task of its own, while this replica has the first partition of the source's topic. */
@Singleton
public final class PollScheduler {
    private static final Logger LOG = Logger.getLogger(PollScheduler.class);
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(100);

    private final Intake intake;
    private final RenamedSources renamed;
    private final ClusterWatch kafka;
    private final Clock clock;
    private final BackgroundTasks tasks;
    private final Map<String, BackgroundTasks.Step> pollers = new HashMap<>();
    private final Map<String, PollStatus> own = new ConcurrentHashMap<>();

    PollScheduler(
            List<Connector> connectors,
            BackgroundTasks tasks,
            Window window,
            Publisher publisher,
            Intake intake,
            RenamedSources renamed,
            ClusterWatch kafka,
            RendererRegistry renderers,
            DeploymentId deployment,
            Clock clock) {
        this.tasks = tasks;
        this.intake = intake;
        this.renamed = renamed;
        this.kafka = kafka;
        this.clock = clock;
        for (Connector connector : connectors) {
            Source source = connector.source();
            PollSettings poll = connector.poll();
            if (poll != null) {
                List<FeedRenderer> feeds = renderers.all().stream()
                        .filter(renderer -> renderer.feed().scope().sources().contains(source.name()))
                        .toList();
                SiteClient site = poll.client(clock);
                site.checkRepliesWith(new OwnFeedCheck(deployment, feeds, clock));
                Poller poller = new Poller(source, poll, site, window, new TopicOutbox(source, publisher), clock);
                pollers.put(source.name(), roundIfDue(source, poller, poll.every()));
            }
        }
    }

    /** Starts the pollers. Call it once the window is loaded, or every story would look new. */
    public void start() {
        renamed.find();
        pollers.forEach((source, step) -> tasks.repeat("poller of " + source, LOOK_INTERVAL, step));
    }

    /** The outcome of the source's last round, whichever replica ran it; empty if unknown or it is not polled. */
    public Optional<PollStatus> status(Source source) {
        return !pollers.containsKey(source.name())
                ? Optional.empty()
                : Stream.concat(
                                Stream.ofNullable(own.get(source.name())),
                                PollStatus.decode(kafka.note(source.topic())).stream())
                        .max(comparing(PollStatus::at));
    }

    private BackgroundTasks.Step roundIfDue(Source source, Poller poller, Duration every) {
        AtomicLong due = new AtomicLong(System.nanoTime());
        return () -> {
            long began = System.nanoTime();
            if (began - due.get() >= 0 && renamed.isFilled(source) && intake.leads(source.topic())) {
                Duration pause = round(source, poller);
                due.set(Math.max(began + every.toNanos(), System.nanoTime() + pause.toNanos()));
            }
        };
    }

    /** Polls once and records the status. Returns the site's Retry-After delay, or zero if there is none. */
    private Duration round(Source source, Poller poller) throws InterruptedException {
        SiteFault fault = null;
        try {
            poller.round();
        } catch (SiteFault e) {
            fault = e;
        } catch (RuntimeException | StackOverflowError e) {
            fault = SiteFault.inVestnik("", e);
        }
        Optional<PollStatus> before = status(source);
        PollStatus status = fault == null
                ? PollStatus.good(clock.instant())
                : PollStatus.failed(
                        clock.instant(), before.map(PollStatus::lastGood).orElse(null), fault);
        status = status.withSelector(poller.isSelectorBroken()
                .orElse(before.filter(PollStatus::isSelectorBroken).isPresent()));
        PollStatus logged = own.put(source.name(), status);
        if (logged == null || !logged.fault().equals(status.fault())) {
            if (status.isFailing()) {
                LOG.warnf("Cannot poll source=%s, and will keep trying: %s", source.name(), status.message());
            } else {
                LOG.infof("Polling source=%s", source.name());
            }
        }
        if (status.isSelectorBroken() && (logged == null || !logged.isSelectorBroken())) {
            LOG.warnf(
                    "poll.text-selector finds no text on the pages of source=%s, so each page is judged alone",
                    source.name());
        }
        intake.note(source.topic(), status.encode());
        return fault == null ? Duration.ZERO : fault.pause();
    }
}
