package dev.vestnik.outlet.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** If each stalled client held a copy of the feed, these would need twice the memory that the replica has. */
class SlowClientsIT {
    private static final byte[] POLL = "GET /feeds/main.xml HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(US_ASCII);
    private static final Broker KAFKA = Broker.shared();

    private final List<Socket> sockets = new ArrayList<>();

    private Socket stalled(Replica replica, int polls) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), replica.port));
        socket.getOutputStream().write(new String(POLL, US_ASCII).repeat(polls).getBytes(US_ASCII));
        return socket;
    }

    /** How much arrives before the server hangs up. */
    private static long drain(Socket socket) throws IOException {
        long total = 0;
        try {
            byte[] buffer = new byte[65_536];
            for (int read = 0; read >= 0; read = socket.getInputStream().read(buffer)) {
                total += read;
            }
        } catch (SocketException reset) {
            return total;
        }
        return total;
    }

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Test
    void stalledClientsShareTheirSnapshotsDelayNobodyAndAreDropped() throws IOException {
        Setup setup = new Setup("slow").setAny("quarkus.http.idle-timeout", "4s");
        Instant now = Instant.now();
        try (Replica replica = Replica.ready(setup, KAFKA)) {
            IntStream.range(0, 100)
                    .forEach(n -> KAFKA.send(
                            setup.topic("desk"),
                            Event.article("n" + n, now).with("body", ("слово" + n + " ").repeat(7000))));
            await().until(() -> replica.feed().items().size() == 100);
            int size = replica.get("/feeds/main.xml").body().length;
            assertThat(size).isGreaterThan(9_000_000);

            for (int client = 0; client < 60; client++) {
                KAFKA.send(setup.topic("desk"), Event.article("edit", now).titled("Правка " + client));
                String title = "Правка " + client + "<";
                await().pollDelay(Duration.ZERO)
                        .until(() -> new String(replica.get("/feeds/main.xml").body(), 0, 2000, UTF_8).contains(title));
                assertThat(stalled(replica, 1).getInputStream().read()).isEqualTo('H');
            }
            assertThat(drain(stalled(replica, 1000)))
                    .as("pipelining without reading")
                    .isLessThan(2L * size);
            await().until(() -> replica.metric("http_server_active_connections") <= 2);
            assertThat(drain(sockets.get(0))).isLessThan(size);
            assertThat(replica.feed().items()).hasSize(101);
            assertThat(replica.program().log()).doesNotContain("ERROR", "has been blocked");
        }
    }
}
