package dev.vestnik.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.vestnik.model.rules.Resources;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;

/** The demo's own web server. It has an old site's full feed, and a district edition's feed of teasers with its pages. */
public final class DemoSite implements AutoCloseable {
    private final HttpServer server;

    public DemoSite() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        serve("/rss.xml", "archive.xml");
        serve("/district/rss.xml", "district/rss.xml");
        serve("/district/library", "district/library.html");
        serve("/district/ski-track", "district/ski-track.html");
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void serve(String path, String file) {
        byte[] body = DemoNewsroom.dated(Resources.text("demo/" + file), Clock.systemUTC())
                .getBytes(UTF_8);
        String type = file.endsWith(".xml") ? "application/rss+xml" : "text/html";
        server.createContext(path, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
