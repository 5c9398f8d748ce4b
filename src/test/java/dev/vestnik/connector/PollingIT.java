package dev.vestnik.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Tools;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Troublesome sites, polled by a packaged replica with a heap of 256 MB. */
class PollingIT {
    private static final Broker KAFKA = Broker.shared();
    private static final List<String> VAST = List.of("wordpress", "ghost", "native", "rss");

    @AutoClose
    private static final FakeSite SITE = new FakeSite();

    private static final Setup SETUP = new Setup("polling").set("admin.hosts", "127.0.0.1,Desk.Example.org,::1");

    @AutoClose
    private static Replica replica;

    @BeforeAll
    static void start() {
        String objects = "{},".repeat(5_000_000) + "{}";
        String pictures = "{\"id\":1,\"images\":[" + "{},".repeat(499) + "{}]},";
        Map<String, Answer> answers = Map.of(
                "wordpress", Answer.gzipped("[" + objects + "]"),
                "ghost", Answer.gzipped("{\"posts\":[" + objects + "]}"),
                "native", Answer.gzipped("[" + pictures.repeat(10_000) + "{}]"),
                "rss", Answer.gzipped("<rss><channel>" + "<item></item>".repeat(1_200_000)),
                "desk",
                        Answer.of(
                                200,
                                "<rss><channel>"
                                        + item(
                                                2,
                                                "<![CDATA[<img src='data:image/png;base64," + "A".repeat(1_200_000)
                                                        + "'>]]>")
                                        + item(1, "") + "</channel></rss>"));
        SITE.answer(request -> answers.get(request.getRequestURI().getPath().split("/", -1)[1]));
        answers.keySet()
                .forEach(name -> SETUP.source(name, name.equals("desk") ? "rss" : name)
                        .set("sources." + name + ".poll.url", SITE.url() + "/" + name)
                        .set("sources." + name + ".poll.every", "1h"));
        KAFKA.create(SETUP.topic("desk"), Map.of("max.message.bytes", "1000000"));
        replica = Replica.ready(SETUP.set("sources.ghost.poll.key", "0123456789"), KAFKA);
    }

    private static String item(int id, String more) {
        return "<item><title>Новость %s</title><link>/n/%<s</link><pubDate>%s</pubDate><yandex:full-text>Текст.%s</yandex:full-text></item>"
                .formatted(id, Instant.now().minusSeconds(100 - id), more);
    }

    @Test
    void smallRepliesThatUnpackToMillionsOfPartsAreTheirSourcesErrors() {
        await().failFast(() -> assertThat(replica.program().isAlive())
                        .as(replica.program()::log)
                        .isTrue())
                .until(() -> replica.metric("vestnik_source_poll_failing") == VAST.size());
        assertThat(replica.manage("/api/sources").body().split("too-large", -1)).hasSize(VAST.size() + 1);
    }

    @Test
    void anItemTooLargeForTheTopicIsReportedAndTheNextGoesOut() {
        replica.awaitItem("1");
        await().untilAsserted(() ->
                assertThat(replica.manage("/api/articles?link=/n/2").body()).contains("event-too-large", "Новость 2"));
        assertThat(KAFKA.read(SETUP.topic("rejected")))
                .extracting(record -> Broker.header(record, "vestnik-id"))
                .containsExactly("/n/2");
        assertThat(replica.metric("vestnik_source_poll_failing{source=\"desk\""))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "/api/rejections, desk.example.org:8443, 200",
        "/api/rejections, '[::1]:9000', 200",
        "/api/rejections, rebound.example.com, 403",
        "/, 127.0.0.1.example.com, 403",
        "/preview, rebound.example.com, 403",
        "/q/health/live, rebound.example.com, 200",
        "/q/metrics, rebound.example.com, 200"
    })
    void thePagesAnswerOnlyToTheirOwnHostNames(String path, String host, String status) {
        assertThat(Tools.run(
                        "curl",
                        "-so",
                        "/dev/null",
                        "-w",
                        "%{http_code}",
                        "-H",
                        "Host: " + host,
                        "-H",
                        "X-Forwarded-Host: 127.0.0.1",
                        replica.managementUrl(path)))
                .isEqualTo(status);
    }
}
