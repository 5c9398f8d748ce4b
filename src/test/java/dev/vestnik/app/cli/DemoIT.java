package dev.vestnik.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Rss;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

class DemoIT {
    @Test
    void theDemoServesAFeedAndAGrowingBroadcastAndSaysOnlyWhere() throws IOException {
        try (Replica demo = new Replica(Map.of(), "demo").awaitReady()) {
            String console = await().until(demo.program()::log, log -> log.contains("Kafka"));
            await().until(() -> demo.feed().items().size() >= 20
                    && demo.feed().ofItems("yandex:genre").contains("online"));
            await().until(() -> demo.feed()
                    .titles()
                    .containsAll(List.of(
                            "Каток на стадионе «Труд» зальют к выходным", "В Сосновом восстановили электричество")));
            await().until(() -> demo.feed().ofItems("yandex:full-text").stream()
                    .anyMatch(text ->
                            String.valueOf(text).matches("Сельская библиотека.*\n.*детский зал.\n.*до шести вечера.")));
            assertThat(demo.feed().titles()).noneMatch(title -> title.contains("РЫНОК") || title.contains("бюджет"));
            String broadcast = demo.feed().ofItems("yandex:online").stream()
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            assertThat(console).contains(demo.url("/feeds/main.xml"), broadcast);
            IntSupplier entries =
                    () -> Rss.channel(demo.get(URI.create(broadcast).getPath()).body())
                            .items()
                            .size();
            HttpResponse<byte[]> sitemap = demo.get("/feeds/sitemap.xml", "Accept-Encoding", "gzip");
            assertThat(sitemap.headers().map())
                    .containsEntry("content-type", List.of("application/xml; charset=utf-8"))
                    .containsEntry("content-encoding", List.of("gzip"))
                    .containsKey("etag");
            assertThat(demo.manage("/").body()).contains("Google News");
            assertThat(console).contains("editor / demo");
            await().until(() -> demo.manage("/takedowns").body().contains("Цирк опроверг отмену"));
            assertThat(demo.feed().titles()).noneMatch(title -> title.contains("Цирк отменил"));
            assertThat(demo.manage("/clutter?source=desk").body()).contains("Спонсор рубрики", "karavai.jpg");
            assertThat(demo.manage("/?lang=en").body().replaceAll("\\s+", " "))
                    .containsPattern("id=\"source-blog\".*?\"Went out\">2</td> <td [^>]*fixed\">2<");
            Map.of("main", "yandex", "dzen", "dzen", "sitemap", "google-news").forEach((feed, profile) -> {
                Program check = Program.vestnik(
                        Map.of(), "check", "--deep", "--profile", profile, demo.url("/feeds/" + feed + ".xml"));
                assertThat(check.status()).as(check::log).isZero();
                assertThat(check.log()).isEqualTo("0 violations, 0 warnings\n");
            });
            Program ofFile = Program.vestnik(Map.of(), "check", "--deep", "--json", "-")
                    .input(demo.get("/feeds/sport.xml").body());
            assertThat(ofFile.status()).as(ofFile::log).isZero();
            assertThat(Event.JSON.readTree(ofFile.out()).findValuesAsText("rule"))
                    .containsExactly("host-skipped");
            int before = entries.getAsInt();
            await().until(() -> entries.getAsInt() > before);

            demo.program().stop();
            assertThat(demo.program().log()).isEqualTo(console).startsWith("Vestnik's demo is running");
        }
    }

    @Test
    void aPortInUseGetsOneLine() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Program demo = Program.vestnik(Map.of("QUARKUS_HTTP_PORT", Integer.toString(taken.getLocalPort())), "demo");
            assertThat(demo.status()).isEqualTo(2);
            assertThat(demo.log())
                    .isEqualTo(
                            "vestnik: port " + taken.getLocalPort() + " is in use; set QUARKUS_HTTP_PORT to another\n");
        }
    }
}
