package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A web server on loopback whose answers a test sets. */
public final class FakeSite implements AutoCloseable {
    /** The headers are names and values in turn. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Answer(int status, byte[] body, String... headers) {
        public static Answer of(int status, Object body, String... headers) {
            return new Answer(status, body.toString().getBytes(UTF_8), headers);
        }
    }

    public final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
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
        server.start();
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
    }
}
