package dev.vestnik.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.PollScheduler;
import dev.vestnik.ingest.Intake;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.JournalWatch;
import dev.vestnik.journal.LostJournal;
import dev.vestnik.kafka.KafkaCalls;
import dev.vestnik.kafka.Publisher;
import dev.vestnik.render.FeedRenderer;
import dev.vestnik.render.RendererRegistry;
import dev.vestnik.takedown.TakedownUpkeep;
import io.quarkus.bootstrap.logging.InitialConfigurator;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.UnsupportedEncodingException;
import java.util.logging.Handler;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads the journal first, and only then takes on work. Stops the replica if the journal is unsafe or lost. */
@Singleton
class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final int WRONG_CONFIGURATION = 2;

    /** Not 2, after which a supervisor need not restart the replica. */
    private static final int LOST_JOURNAL = 3;

    private final JournalReader journal;
    private final JournalWatch watch;
    private final Intake intake;
    private final PollScheduler pollers;
    private final Publisher publisher;
    private final RendererRegistry renderers;
    private final TakedownUpkeep takedowns;

    Lifecycle(
            JournalReader journal,
            JournalWatch watch,
            Intake intake,
            RendererRegistry renderers,
            PollScheduler pollers,
            Publisher publisher,
            TakedownUpkeep takedowns) {
        this.takedowns = takedowns;
        this.pollers = pollers;
        this.publisher = publisher;
        this.watch = watch;
        this.journal = journal;
        this.intake = intake;
        this.renderers = renderers;
    }

    void start(@Observes StartupEvent event) throws UnsupportedEncodingException {
        // The log quotes stories, and the locale of a container or a unit is often ASCII.
        for (Handler handler : InitialConfigurator.DELAYED_HANDLER.getHandlers()) {
            handler.setEncoding(UTF_8.name());
        }
        journal.whenRead()
                .thenRun(intake::start)
                .thenCompose(started -> journal.whenLoaded())
                .thenRun(this::open)
                .exceptionally(this::refuse);
        watch.whenLost().thenAccept(this::abandon);
        journal.start();
    }

    void stop(@Observes ShutdownEvent event) {
        pollers.stop();
        takedowns.stop();
        publisher.close();
        intake.stop();
        journal.close();
        watch.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A feed that fails to print says so when it is polled.
    private void open() {
        // The first rendering is the only costly one, so it does not wait for the first poll.
        renderers.all().forEach(FeedRenderer::rendered);
        pollers.start();
        takedowns.start();
        Service.whenReady().run();
    }

    private void abandon(LostJournal loss) {
        LOG.error(loss.getMessage());
        // At once, because a write could make the broker create the topic with its own defaults.
        intake.stop();
        takedowns.stop();
        takedowns.reportLoss();
        Quarkus.asyncExit(LOST_JOURNAL);
    }

    private @Nullable Void refuse(Throwable failure) {
        LOG.error(KafkaCalls.why(requireNonNullElse(failure.getCause(), failure)));
        Quarkus.asyncExit(WRONG_CONFIGURATION);
        return null;
    }
}
