package dev.vestnik.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.vestnik.support.Resources;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageIO;

/**
 * The demo's own web server. It has the stories' pages, pictures and logos, an old site's full feed, and a district
 * edition's feed of teasers.
 */
public final class DemoSite implements AutoCloseable {
    private static final Map<String, String> FILES = Map.of(
            "/rss.xml", "archive.xml",
            "/district/rss.xml", "district/rss.xml",
            "/district/library", "district/library.html",
            "/district/ski-track", "district/ski-track.html");

    private final Map<String, String> texts = new HashMap<>(DemoPages.byPath());
    private final HttpServer server;

    public DemoSite() throws IOException {
        FILES.forEach(
                (path, file) -> texts.put(path, DemoNewsroom.dated(Resources.text("demo/" + file), Clock.systemUTC())));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            String text = texts.get(path);
            if (text != null) {
                String type = path.endsWith(".xml") ? "application/rss+xml" : "text/html";
                send(exchange, type + "; charset=utf-8", text.getBytes(UTF_8));
            } else if (path.equals("/logo.png") || path.equals("/logo-180.png")) {
                int side = path.equals("/logo.png") ? 100 : 180;
                send(exchange, "image/png", picture(path, "png", side, side));
            } else if (path.endsWith(".jpg")) {
                send(exchange, "image/jpeg", picture(path, "jpeg", 960, 600));
            } else {
                exchange.sendResponseHeaders(404, -1);
            }
        }
    }

    private static void send(HttpExchange exchange, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
    }

    /** A gradient in a colour that the path decides. It is set pixel by pixel, which needs no display. */
    private static byte[] picture(String path, String format, int width, int height) throws IOException {
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        float hue = Math.floorMod(path.hashCode(), 360) / 360f;
        for (int y = 0; y < height; y++) {
            int colour = Color.HSBtoRGB(hue, 0.2f + 0.6f * y / height, 0.8f);
            for (int x = 0; x < width; x++) {
                picture.setRGB(x, y, colour);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(picture, format, bytes);
        return bytes.toByteArray();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
