package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.app.config.Settings;
import dev.vestnik.connector.PollScheduler;
import dev.vestnik.desk.takedown.TakedownUpkeep;
import dev.vestnik.desk.takedown.TakedownWriter;
import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.LostJournal;
import dev.vestnik.journal.intake.Intake;
import dev.vestnik.journal.reclean.Recleaner;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.Publisher;
import io.quarkus.bootstrap.logging.InitialConfigurator;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.UnsupportedEncodingException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Handler;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads the journal first, and only then takes on work. Stops the replica if the journal is unsafe or lost. */
@Singleton
record Lifecycle(
        JournalReader journal,
        ClusterWatch watch,
        Intake intake,
        Recleaner recleaner,
        RendererRegistry renderers,
        PollScheduler pollers,
        Publisher publisher,
        TakedownUpkeep takedowns,
        TakedownWriter takedownWriter,
        BackgroundTasks tasks,
        Event<Launch.Ready> ready) {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);
    private static final int WRONG_CONFIGURATION = 2;

    /** The exit status if the journal was deleted or cut short. A restart then rebuilds it from the source topics. */
    private static final int LOST_JOURNAL = 3;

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

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        intake.finish();
        tasks.stop();
        tasks.awaitEnd(Duration.ofSeconds(2));
        takedownWriter.close();
        publisher.close();
        watch.close();
    }

    void announce(@Observes Launch.Ready event, Launch launch, Settings settings) {
        if (!launch.embeddedKafka().isEmpty()) {
            LOG.infof(
                    "The embedded Kafka listens on %s. The main feed is at %s",
                    launch.embeddedKafka(), settings.mainFeed().url());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A feed that fails to print says so when it is polled.
    private void open() {
        // The first rendering is the only costly one, so it does not wait for the first poll.
        CompletableFuture<?>[] firstRenderings =
                renderers.all().stream().map(FeedRenderer::rendered).toArray(CompletableFuture<?>[]::new);
        // Cleaning again would slow that rendering, for which the first poll may be waiting.
        CompletableFuture.allOf(firstRenderings).whenComplete((done, failure) -> recleaner.start());
        pollers.start();
        takedowns.start();
        ready.fire(new Launch.Ready());
    }

    private void abandon(LostJournal loss) {
        LOG.error(loss.getMessage());
        // At once, because a write could make the broker create the topic with its own defaults.
        intake.finish();
        tasks.stop();
        takedownWriter.close();
        takedowns.reportLoss();
        Quarkus.asyncExit(LOST_JOURNAL);
    }

    private @Nullable Void refuse(Throwable failure) {
        LOG.error(KafkaCalls.why(requireNonNullElse(failure.getCause(), failure)));
        Quarkus.asyncExit(WRONG_CONFIGURATION);
        return null;
    }
}
