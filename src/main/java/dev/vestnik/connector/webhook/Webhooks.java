package dev.vestnik.connector.webhook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.connector.Connector;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.LogLimit;
import dev.vestnik.platform.kafka.Publisher;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.PayloadText;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Context;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** {@code POST /hooks/NAME} on the public port. It answers 202 only once Kafka has the body. */
@Singleton
class Webhooks {
    private static final Logger LOG = Logger.getLogger(Webhooks.class);
    private static final long MOST_BYTES_BUFFERED = 24 * 1024 * 1024;
    private static final long UPLOAD_TIMEOUT_MS = 30_000;
    private static final long KAFKA_TIMEOUT_SECONDS = 4;

    /** Decoding takes several times a body's size, so bodies larger than this go one at a time, apart from the others. */
    private static final int LARGE_BODY = 512 * 1024;

    private enum Answer {
        ACCEPTED(202, "Accepted."),
        UNAUTHENTICATED(
                401, "Expected the source's secret as a bearer token, or a signature made with it within 5 minutes."),
        UNKNOWN(404, "There is no such hook."),
        TOO_LARGE(413, "The body is over the limit of 10 MiB or 10,000 events, or of the source's topic."),
        UNAVAILABLE(503, "The body was not stored. Send it again.");

        private final int status;
        private final String text;

        Answer(int status, String text) {
            this.status = status;
            this.text = text;
        }
    }

    private final Map<String, Connector> hooks;
    private final Publisher publisher;
    private final MeterRegistry registry;
    private final Clock clock;
    private final UploadBudget budget = new UploadBudget(MOST_BYTES_BUFFERED);
    private final Executor small;
    private final Executor large;
    private final LogLimit log = new LogLimit();

    Webhooks(
            List<Connector> connectors,
            BackgroundTasks tasks,
            Publisher publisher,
            MeterRegistry registry,
            Clock clock) {
        this.small = tasks.limitedTo(2);
        this.large = tasks.limitedTo(1);
        this.hooks = connectors.stream()
                .filter(connector -> connector.secret() != null)
                .collect(toMap(connector -> connector.source().name(), connector -> connector));
        this.publisher = publisher;
        this.registry = registry;
        this.clock = clock;
        connectors.forEach(connector -> Stream.of(Answer.ACCEPTED, Answer.UNAUTHENTICATED, Answer.UNAVAILABLE)
                .forEach(answer -> counter(connector.source().name(), answer)));
    }

    void register(@Observes Router router) {
        router.post("/hooks/:name").handler(this::receive);
    }

    private void receive(RoutingContext context) {
        HttpServerRequest request = context.request();
        Connector hook = hooks.get(context.pathParam("name"));
        if (hook == null) {
            answer(context, null, Answer.UNKNOWN);
            return;
        }
        Source source = hook.source();
        WebhookAuthentication proof = WebhookAuthentication.of(
                        request::getHeader, requireNonNull(hook.secret()), clock.instant())
                .orElse(null);
        if (proof == null) {
            answer(context, source, Answer.UNAUTHENTICATED);
            return;
        }
        Context loop = context.vertx().getOrCreateContext();
        Consumer<Answer> answer = result -> loop.runOnContext(unused -> answer(context, source, result));
        UploadBudget.Upload upload =
                budget.begin(proof == WebhookAuthentication.SHOWN, () -> answer.accept(Answer.UNAVAILABLE));
        long timer = context.vertx().setTimer(UPLOAD_TIMEOUT_MS, unused -> answer.accept(Answer.UNAVAILABLE));
        context.addEndHandler(ended -> {
            context.vertx().cancelTimer(timer);
            upload.release();
        });
        String contentType = request.getHeader("Content-Type");
        request.handler(chunk -> {
            if (upload.size() + chunk.length() > Limit.RECORD_BYTES.most()) {
                answer(context, source, Answer.TOO_LARGE);
            } else {
                upload.add(chunk.getBytes());
            }
        });
        request.exceptionHandler(failure -> upload.release());
        request.endHandler(ended -> {
            if (upload.finish()) {
                store(source, proof, upload, contentType, answer);
            }
        });
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            context.response().writeContinue();
        }
        request.resume();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends in an answer.
    private void store(
            Source source,
            WebhookAuthentication proof,
            UploadBudget.Upload upload,
            @Nullable String contentType,
            Consumer<Answer> answer) {
        CompletableFuture.completedFuture(upload)
                .thenComposeAsync(
                        whole -> whole.join()
                                .filter(proof::holdsFor)
                                .map(body ->
                                        publish(source, PayloadText.withoutHeader(body, contentType, source.options())))
                                .orElseGet(() -> CompletableFuture.completedFuture(Answer.UNAUTHENTICATED)),
                        upload.size() > LARGE_BODY ? large : small)
                .exceptionally(failure -> failed(source, requireNonNullElse(failure.getCause(), failure)))
                .thenAccept(answer);
    }

    private CompletableFuture<Answer> publish(Source source, byte[] body) {
        List<Decoder.Part> parts = new ArrayList<>();
        source.decoder().split(body, part -> {
            Limit.EVENTS.enforce(parts.size() + 1L);
            parts.add(part);
        });
        List<CompletableFuture<Void>> receipts = new ArrayList<>();
        for (Decoder.Part part : parts) {
            CompletableFuture<Void> receipt = publisher.send(source.topic(), part.key(), part.value());
            // A send that fails at once has blocked for its whole time-out, and so would each of the rest.
            if (receipt.isCompletedExceptionally()) {
                receipts = List.of(receipt);
                break;
            }
            receipts.add(receipt);
        }
        return CompletableFuture.allOf(receipts.toArray(CompletableFuture<?>[]::new))
                .orTimeout(KAFKA_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .thenApply(done -> Answer.ACCEPTED);
    }

    private synchronized Answer failed(Source source, Throwable cause) {
        if (cause instanceof Limit.Exceeded || cause instanceof RecordTooLargeException) {
            return Answer.TOO_LARGE;
        }
        if (log.allows()) {
            LOG.warnf("Cannot store a webhook of source=%s: %s", source.name(), KafkaCalls.why(cause));
        }
        return Answer.UNAVAILABLE;
    }

    /** Sends the response. The rest of the request body is read and discarded, so that the sender can read it. */
    private void answer(RoutingContext context, @Nullable Source source, Answer answer) {
        HttpServerResponse response = context.response();
        if (response.ended() || response.closed()) {
            return;
        }
        if (source != null) {
            counter(source.name(), answer).increment();
        }
        if (!context.request().isEnded()) {
            context.request().handler(chunk -> {}).resume();
        }
        if (answer == Answer.UNAUTHENTICATED) {
            response.putHeader("WWW-Authenticate", "Bearer");
        } else if (answer == Answer.UNAVAILABLE) {
            response.putHeader("Retry-After", "5");
        }
        response.setStatusCode(answer.status)
                .putHeader("Content-Type", "text/plain; charset=utf-8")
                .end(answer.text + "\n");
    }

    private Counter counter(String source, Answer answer) {
        return Counter.builder("vestnik.webhooks")
                .description("Webhooks that this replica has answered")
                .tags("source", source, "status", Integer.toString(answer.status))
                .register(registry);
    }
}
