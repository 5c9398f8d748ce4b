package dev.vestnik.connector.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WebhooksIT {
    private static final String SECRET = "sixteen-characters-or-more";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Setup SETUP = new Setup("hooks").set("sources.desk.webhook.secret", SECRET);

    @AutoClose
    private static final Broker KAFKA = new Broker();

    @AutoClose
    private static final Replica REPLICA = Replica.ready(SETUP, KAFKA);

    private static CompletableFuture<Integer> post(String source, HttpRequest.BodyPublisher body, String... headers) {
        return HTTP.sendAsync(
                        HttpRequest.newBuilder(URI.create(REPLICA.url("/hooks/" + source)))
                                .headers(headers)
                                .POST(body)
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .thenApply(HttpResponse::statusCode);
    }

    private static int post(byte[] body, String... headers) {
        return post("desk", HttpRequest.BodyPublishers.ofByteArray(body), headers)
                .join();
    }

    private static byte[] story(String id) {
        return Event.article(id, Instant.now()).bytes();
    }

    private static String hmac(String algorithm, byte[] body, String suffix) throws GeneralSecurityException {
        Mac mac = Mac.getInstance(algorithm);
        mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), algorithm));
        mac.update(body);
        return HexFormat.of().formatHex(mac.doFinal(suffix.getBytes(UTF_8)));
    }

    private static String[] ghost(byte[] body, Duration age) throws GeneralSecurityException {
        String time = Long.toString(Instant.now().minus(age).toEpochMilli());
        return new String[] {"X-Ghost-Signature", "sha256=" + hmac("HmacSHA256", body, time) + ", t=" + time};
    }

    @Test
    void aSecretOrEitherSignatureGetsAStoryIntoTheFeed() throws GeneralSecurityException {
        byte[] second = story("ghost");
        byte[] third = new String(story("superdesk"), UTF_8).getBytes(Charset.forName("windows-1251"));
        assertThat(List.of(
                        post(story("bearer"), "Authorization", "Bearer " + SECRET),
                        post(second, ghost(second, Duration.ofMinutes(4))),
                        post(
                                third,
                                "x-superdesk-signature",
                                "sha1=" + hmac("HmacSHA1", third, ""),
                                "Content-Type",
                                "application/json; charset=windows-1251")))
                .containsOnly(202);
        Stream.of("bearer", "ghost", "superdesk")
                .forEach(id -> assertThat(REPLICA.awaitItem(id).text("title")).isEqualTo("Новость " + id));
    }

    @Test
    void withoutProofNothingIsStored() throws GeneralSecurityException {
        long before = KAFKA.size(SETUP.topic("desk"));
        byte[] body = story("forged");
        String dayAgo = Long.toString(Instant.now().minus(Duration.ofDays(1)).toEpochMilli());
        assertThat(List.of(
                        post(body, "Accept", "*/*"),
                        post(body, "Authorization", "Bearer " + SECRET + "x"),
                        post(body, ghost(body, Duration.ofMinutes(6))),
                        post(body, ghost(story("other"), Duration.ZERO)),
                        post(
                                (new String(body, UTF_8) + dayAgo).getBytes(UTF_8),
                                "x-superdesk-signature",
                                "sha256=" + hmac("HmacSHA256", body, dayAgo)),
                        post(body, "x-superdesk-signature", "sha1=" + "0".repeat(40))))
                .containsOnly(401);
        assertThat(post("wire", HttpRequest.BodyPublishers.ofByteArray(body), "Authorization", "Bearer " + SECRET)
                        .join())
                .isEqualTo(404);
        assertThat(KAFKA.size(SETUP.topic("desk"))).isEqualTo(before);
    }

    @Test
    void aBodyPastALimitIsRefusedAlsoWithoutALength() {
        byte[] large = new byte[Limit.RECORD_BYTES.most() + 1];
        assertThat(post(
                                "desk",
                                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)),
                                "Authorization",
                                "Bearer " + SECRET)
                        .join())
                .isEqualTo(413);
        assertThat(post("{}".repeat(10_001).getBytes(UTF_8), "Authorization", "Bearer " + SECRET))
                .isEqualTo(413);
    }

    @Test
    void manyLargeForgedUploadsNeitherExhaustTheHeapNorKeepARealHookOut() throws GeneralSecurityException, IOException {
        byte[] half = new byte[5 * 1024 * 1024];
        List<Socket> forged = new ArrayList<>();
        try {
            for (int i = 0; i < 80; i++) {
                forged.add(new Socket(InetAddress.getLoopbackAddress(), REPLICA.port));
                OutputStream out = forged.get(i).getOutputStream();
                out.write(("POST /hooks/desk HTTP/1.1\r\nHost: x\r\nContent-Length: " + 2 * half.length
                                + "\r\nx-superdesk-signature: sha1=" + "0".repeat(40) + "\r\n\r\n")
                        .getBytes(UTF_8));
                out.write(half);
            }
            byte[] body = story("amid");
            assertThat(post(body, ghost(body, Duration.ZERO))).isEqualTo(202);
            REPLICA.awaitItem("amid");
        } finally {
            for (Socket socket : forged) {
                socket.close();
            }
        }
    }

    @Test
    void withoutKafkaTheAnswerIs503UntilItIsBack() {
        assertThat(post(story("before"), "Authorization", "Bearer " + SECRET)).isEqualTo(202);
        KAFKA.stop();
        try {
            assertThat(post(story("during"), "Authorization", "Bearer " + SECRET))
                    .isEqualTo(503);
        } finally {
            KAFKA.start();
        }
        await().until(() -> post(story("after"), "Authorization", "Bearer " + SECRET) == 202);
        REPLICA.awaitItem("after");
    }
}
