package dev.vestnik.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The demo's old site, which has nothing but an RSS feed to poll. */
final class DemoSite implements AutoCloseable {
    private final HttpServer server;

    DemoSite(String feed) throws IOException {
        byte[] body = feed.getBytes(UTF_8);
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

    String feedUrl() {
        return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/rss.xml";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
