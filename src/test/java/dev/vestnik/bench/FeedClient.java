package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Replica;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** A client on one kept-alive connection that costs next to nothing itself, so that its time is the server's. */
final class FeedClient implements AutoCloseable {
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");
    private static final Pattern TAG = Pattern.compile("(?i)etag: (.+)");

    private final Socket socket;
    private final InputStream in;
    private byte[] body = new byte[0];
    private int length;
    private String tag = "none";

    FeedClient(Replica replica) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), replica.port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(120_000);
        in = new BufferedInputStream(socket.getInputStream());
    }

    /** The times of polls that follow each other closely. */
    static List<Double> pollUntil(AtomicBoolean done, Replica replica, String path)
            throws IOException, InterruptedException {
        List<Double> millis = new ArrayList<>();
        try (FeedClient poller = new FeedClient(replica)) {
            while (!done.get()) {
                millis.add(poller.poll(path));
                Thread.sleep(20);
            }
        }
        return millis;
    }

    /** Asks for gzip, and for nothing if it has the current tag. Returns the milliseconds until the last byte. */
    double poll(String path) throws IOException {
        long start = System.nanoTime();
        socket.getOutputStream()
                .write(("GET " + path + " HTTP/1.1\r\nHost: bench\r\nAccept-Encoding: gzip\r\nIf-None-Match: " + tag
                                + "\r\n\r\n")
                        .getBytes(US_ASCII));
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0) {
            head.append((char) new DataInputStream(in).readUnsignedByte());
        }
        assertThat(head.substring(9, 12)).isIn("200", "304");
        length = LENGTH.matcher(head)
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .sum();
        tag = TAG.matcher(head)
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse(tag);
        if (body.length < length) {
            body = new byte[length + length / 2];
        }
        in.readNBytes(body, 0, length);
        return Pairs.millisSince(start);
    }

    /** The size of the last answer as it was sent; 0 for a 304. */
    int length() {
        return length;
    }

    /** The last answer, unpacked no further than this many bytes. */
    String text(int most) throws IOException {
        return length == 0
                ? ""
                : new String(
                        new GZIPInputStream(new ByteArrayInputStream(body, 0, length), 8192).readNBytes(most), UTF_8);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
