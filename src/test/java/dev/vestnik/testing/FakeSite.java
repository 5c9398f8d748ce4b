package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;

/** A web server on loopback whose answers a test sets. */
public final class FakeSite implements AutoCloseable {
    /** The headers are names and values in turn. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Answer(int status, byte[] body, String... headers) {
        public static Answer of(int status, Object body, String... headers) {
            return new Answer(status, body.toString().getBytes(UTF_8), headers);
        }

        public static Answer gzipped(String body) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream gzip = new GZIPOutputStream(packed)) {
                gzip.write(body.getBytes(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return new Answer(200, packed.toByteArray(), "Content-Encoding", "gzip");
        }

        /** This answer with more before and after its body. */
        public Answer between(String before, String after) {
            return of(status, before + new String(body, UTF_8) + after, headers);
        }
    }

    public final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private volatile Function<HttpExchange, Answer> answers = request -> Answer.of(404, "");

    public FakeSite() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            try (exchange) {
                requests.add(exchange);
                Answer answer = answers.apply(exchange);
                for (int i = 0; i < answer.headers().length; i += 2) {
                    exchange.getResponseHeaders().add(answer.headers()[i], answer.headers()[i + 1]);
                }
                exchange.getResponseHeaders().add("Connection", "close");
                exchange.sendResponseHeaders(answer.status(), answer.body().length == 0 ? -1 : answer.body().length);
                exchange.getResponseBody().write(answer.body());
            }
        });
        server.setExecutor(threads);
        server.start();
    }

    /** A cache that keeps every 200 by its address for ever, whatever the request asks. */
    public static Function<HttpExchange, Answer> cached(Function<HttpExchange, Answer> site) {
        Map<URI, Answer> kept = new ConcurrentHashMap<>();
        return request -> {
            Answer answer =
                    kept.containsKey(request.getRequestURI()) ? kept.get(request.getRequestURI()) : site.apply(request);
            if (answer.status() == 200) {
                kept.put(request.getRequestURI(), answer);
            }
            return answer;
        };
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public void answer(Function<HttpExchange, Answer> function) {
        answers = function;
    }

    public void answer(Answer always) {
        answers = request -> always;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
