package dev.vestnik.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.vestnik.model.rules.Resources;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;

/** The demo's old site, which has nothing but an RSS feed to poll. */
public final class DemoSite implements AutoCloseable {
    private final HttpServer server;

    public DemoSite() throws IOException {
        byte[] body = DemoNewsroom.dated(Resources.text("demo/archive.xml"), Clock.systemUTC())
                .getBytes(UTF_8);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/rss.xml", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "application/rss+xml; charset=utf-8");
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
    }

    public String feedUrl() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/rss.xml";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
