package dev.vestnik.app.cli;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.app.WrongUse;
import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.app.config.Settings;
import dev.vestnik.app.config.SettingsReader;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.Publisher;
import dev.vestnik.platform.kafka.TopicSetup;
import dev.vestnik.source.Decoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description = {
            "Publishes files to a source's topic, keyed as its format needs, and split where one record would be too large.",
            "It uses KAFKA_BOOTSTRAP_SERVERS, or else the embedded Kafka at 127.0.0.1:9092. What cannot be read is published too, and ends in the rejected topic."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  vestnik send --config vestnik.yaml --source desk story.json",
            "  curl -s 'https://news.example.org/wp-json/wp/v2/posts?_embed' |",
            "    vestnik send --config vestnik.yaml --source blog -"
        })
final class SendCommand implements Callable<Integer> {

    private static final int PROGRESS_RECORDS = 1000;
    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(1);

    @Option(names = "--config", paramLabel = "FILE", required = true, description = "The configuration.")
    Path config = Path.of("");

    @Option(
            names = "--source",
            paramLabel = "NAME",
            required = true,
            description = "The source whose topic and format to use.")
    String sourceName = "";

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files to publish; - is standard input.")
    List<String> files = List.of();

    private final AtomicLong acknowledged = new AtomicLong();
    private final AtomicBoolean faulty = new AtomicBoolean();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private long sent;
    private long reportedAt = System.nanoTime() - PROGRESS_NANOS;

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = SettingsReader.read(ConfigLayers.over(config));
        Source source = Choice.named(sourceName, settings.sources(), "--source");
        List<Input> inputs = Input.all(files);
        Cluster cluster = EmbeddedKafka.orDefault(settings.cluster());
        // Kafka's own log says the same as the one line below, at length.
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.OFF);
        try {
            int batchSize = cluster.withAdmin(admin -> prepare(new TopicSetup(admin, cluster), source.topic()));
            publish(cluster, batchSize, source, inputs);
        } catch (KafkaException e) {
            throw new WrongUse("cannot publish to " + source.topic() + " at " + cluster + " (" + acknowledged
                    + " records were sent): " + KafkaCalls.why(e));
        }
        System.err.println(
                "Sent " + acknowledged + (acknowledged.get() == 1 ? " record to " : " records to ") + source.topic());
        return faulty.get() ? Main.FOUND_FAULTS : Main.FINE;
    }

    /** Creates the topic if it is missing, and returns the producer's batch size for it, in bytes. */
    private static int prepare(TopicSetup setup, String topic) throws InterruptedException {
        Optional<String> missing = setup.ensureEvents(topic);
        if (missing.isPresent()) {
            throw new WrongUse(missing.get());
        }
        return setup.batchSize(List.of(topic));
    }

    private void publish(Cluster cluster, int batchSize, Source source, List<Input> inputs) {
        try (Publisher publisher = new Publisher(() -> cluster.producer(batchSize))) {
            inputs.forEach(
                    input -> source.decoder().split(input.readEvents(), part -> send(publisher, source, input, part)));
            publisher.flush();
            throwIfFailed();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the result.
    private void send(Publisher publisher, Source source, Input input, Decoder.Part part) {
        throwIfFailed();
        if (part.value().length > Limit.RECORD_BYTES.most()) {
            Finding cause = requireNonNullElse(part.fault(), Limit.RECORD_BYTES.finding());
            fault(input, part, new Finding(cause.rule(), cause.level(), Message.of("cli.not-sent", cause.text())));
            return;
        }
        if (part.fault() != null) {
            fault(input, part, part.fault());
        }
        publisher.send(source.topic(), part.key(), part.value()).whenComplete((done, e) -> {
            if (e == null) {
                acknowledged.incrementAndGet();
            } else if (e instanceof RecordTooLargeException) {
                fault(
                        input,
                        part,
                        Rule.EVENT_TOO_LARGE.finding(
                                "cli.too-large-to-send",
                                part.value().length,
                                source.topic(),
                                Limit.RECORD_BYTES.most()));
            } else {
                failure.compareAndSet(null, e);
            }
        });
        if (++sent % PROGRESS_RECORDS == 0 && System.nanoTime() - reportedAt >= PROGRESS_NANOS) {
            System.err.println(input.name() + ": " + sent + " records so far");
            reportedAt = System.nanoTime();
        }
    }

    private void fault(Input input, Decoder.Part part, Finding finding) {
        faulty.set(true);
        input.report(part.key(), finding);
    }

    private void throwIfFailed() {
        Throwable cause = failure.get();
        if (cause != null) {
            throw cause instanceof KafkaException kafka ? kafka : new KafkaException(cause);
        }
    }
}
