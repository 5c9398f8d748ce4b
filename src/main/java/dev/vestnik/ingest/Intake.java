package dev.vestnik.ingest;

import dev.vestnik.config.Settings;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * The stream from the source topics: one batch at a time is recorded, and only then acknowledged. A batch is never
 * given up on, so the {@code latest} commit strategy is exact, and unlike {@code throttled} it outlasts any outage.
 */
@Singleton
public final class Intake {

    private static final Logger LOG = Logger.getLogger(Intake.class);

    private final Multi<Message<List<byte[]>>> batches;
    private final Recorder recorder;
    private final ExecutorService worker =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "vestnik-intake"));
    private volatile boolean stopping;
    private volatile boolean died;

    Intake(
            @Channel(SourceChannel.NAME) Multi<Message<List<byte[]>>> batches,
            Settings settings,
            Window window,
            Clock clock,
            MeterRegistry registry) {
        this.batches = batches;
        this.recorder = new Recorder(settings, window, clock, registry);
    }

    /**
     * Joins the consumer group. A replica does so only once it is ready, so that it holds no partition while it loads.
     */
    public synchronized void start() {
        if (!stopping) {
            batches.onItem()
                    .transformToUniAndConcatenate(this::recordAndAcknowledge)
                    .subscribe()
                    .with(done -> {}, this::die);
        }
    }

    public synchronized void stop() {
        stopping = true;
        worker.execute(recorder::close);
        worker.shutdown();
        try {
            // A batch that is cut short is not committed, and another replica does it again.
            if (!worker.awaitTermination(3, TimeUnit.SECONDS)) {
                worker.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public boolean hasDied() {
        return died;
    }

    private Uni<Void> recordAndAcknowledge(Message<List<byte[]>> batch) {
        if (stopping) {
            return Uni.createFrom().nothing();
        }
        return Uni.createFrom()
                .completionStage(() ->
                        CompletableFuture.runAsync(() -> record(batch), worker).thenCompose(done -> batch.ack()))
                .onFailure(failure -> stopping)
                .recoverWithUni(Uni.createFrom().nothing());
    }

    private void record(Message<List<byte[]>> batch) {
        @SuppressWarnings("unchecked")
        IncomingKafkaRecordBatchMetadata<byte[], byte[]> polled =
                batch.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow();
        recorder.record(polled.getRecords(), record -> false);
    }

    private void die(Throwable cause) {
        died = true;
        LOG.error("The source consumer has stopped for good; the liveness probe now fails", cause);
    }
}
