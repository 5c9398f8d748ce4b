package dev.vestnik.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Pictures;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.WordPress;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A real WordPress with its API closed and its feed set to excerpts, read by its pages from what {@code init} wrote. */
class WordPressPagesIT {
    private static final String LEAD =
            "Паром вышел в первый рейс после зимней стоянки. ".repeat(8).strip();
    private static final String END = "К маю у причала поставят навес и кассу.";

    private static String body(String end) {
        return "'post_content' => '<p>" + LEAD + "</p><h2>Что дальше</h2><p>" + end + "</p>'";
    }

    @Test
    void aStoryLivesItsWholeLifeByItsPage() throws IOException {
        try (WordPress site = new WordPress(false)) {
            site.plugIn(
                    "add_filter('rest_authentication_errors', fn() => new WP_Error('closed', 'Closed.', ['status' => 401]));");
            site.php("update_option('rss_use_excerpt', 1); update_option('posts_per_rss', 2);");
            String old = site.publish("Каток закрыли до осени", body("Лёд растаял раньше обычного."));
            site.publish("Мост покрасят в синий цвет", body("Краску уже привезли на склад."));
            site.php(
                    "wp_insert_comment(['comment_post_ID' => " + old
                            + ", 'comment_author' => 'Читатель', 'comment_approved' => 1, 'comment_content' => str_repeat('Очень жаль, мы так любили кататься. ', 40)]);");

            Path config = Workspace.folder("init").resolve("vestnik.yaml");
            Program init =
                    Program.vestnik(Map.of(), "init", site.url, "--config", config, "--square-logo", "/logo.png");
            assertThat(init.status()).as(init::log).isZero();
            assertThat(init.out())
                    .contains(
                            "2 of its 2 stories would go out", "Begins: Паром вышел", "Лёд растаял раньше обычного.\n");
            assertThat(init.out())
                    .contains("Wrong: the square logo " + site.url + "/logo.png answers 404", "Still wrong: logo.");
            assertThat(Workspace.text(config)).contains("format: pages", "text-selector: \"div.entry-content\"");

            Map<String, String> environment = Map.of(
                    "KAFKA_BOOTSTRAP_SERVERS", Broker.shared().address(),
                    "VESTNIK_TOPICS_JOURNAL", "WordPressPagesIT.journal",
                    "VESTNIK_SOURCES_SITE_TOPIC", "WordPressPagesIT.site",
                    "VESTNIK_SOURCES_SITE_POLL_EVERY", "1s");
            try (Replica replica = new Replica(environment, "serve", "--config", config).awaitReady()) {
                expect(replica, "Краску уже привезли на склад.", "Лёд растаял раньше обычного.");
                checkDeepBeforeAndAfterTheSiteIsMended(site, replica);
                String id = site.publish("Паром вышел в рейс", body(END));
                expect(replica, END, "Краску уже привезли на склад.", "Лёд растаял раньше обычного.");

                // The first story has rolled off the feed by now, so only its page can tell of this.
                site.update(old, "'post_title' => 'Каток закрыли до ноября', " + body("Лёд убрали на неделю раньше."));
                expect(replica, END, "Краску уже привезли на склад.", "Лёд убрали на неделю раньше.");
                assertThat(replica.feed().titles()).contains("Каток закрыли до ноября");

                long records = Broker.shared().size("WordPressPagesIT.site");
                site.stop();
                await().until(() -> replica.metric("vestnik_source_poll_failing") == 1);
                site.start();
                await().until(() -> replica.metric("vestnik_source_poll_failing") == 0);
                assertThat(Broker.shared().size("WordPressPagesIT.site")).isEqualTo(records);

                site.php("wp_trash_post(" + id + ");");
                expect(replica, "Краску уже привезли на склад.", "Лёд убрали на неделю раньше.");

                assertThat(replica.metric("vestnik_source_selector_broken")).isZero();
                site.plugIn(
                        "add_filter('render_block', fn($html) => str_replace('entry-content', 'redesigned', $html));");
                site.publish("Фонари заменят к зиме", body("Начнут с набережной и моста."));
                expect(
                        replica,
                        "Начнут с набережной и моста.",
                        "Краску уже привезли на склад.",
                        "Лёд убрали на неделю раньше.");
                await().until(() -> replica.metric("vestnik_source_selector_broken") == 1);
                assertThat(replica.manage("/?lang=en").body()).contains("poll.text-selector finds no text");
            }
        }
    }

    /** The site is installed without a logo, and closed to search engines. */
    private static void checkDeepBeforeAndAfterTheSiteIsMended(WordPress site, Replica replica) throws IOException {
        Object[] check = {"check", "--deep", replica.url("/feeds/main.xml")};
        Program faulty = Program.vestnik(Map.of(), check);
        assertThat(faulty.status()).as(faulty::log).isEqualTo(1);
        assertThat(faulty.out())
                .contains(
                        "logo-invalid: the logo " + site.url + "/logo.png answers 404",
                        "logo-invalid: the square logo " + site.url + "/logo.png answers 404",
                        "page-noindex",
                        "2 violations, 2 warnings");

        site.php("update_option('blog_public', 1);");
        site.plugIn("if (($_SERVER['REQUEST_URI'] ?? '') === '/logo.png') { header('Content-Type: image/png');"
                + " exit(base64_decode('" + Base64.getEncoder().encodeToString(Pictures.of("png", 180, 180))
                + "')); }");
        Program mended = Program.vestnik(Map.of(), check);
        assertThat(mended.status()).as(mended::log).isZero();
        assertThat(mended.log()).isEqualTo("0 violations, 0 warnings\n");
    }

    private static void expect(Replica replica, String... ends) {
        await().untilAsserted(() -> assertThat(replica.feed().ofItems("yandex:full-text"))
                .containsExactlyInAnyOrderElementsOf(Stream.of(ends)
                        .map(end -> LEAD + "\nЧто дальше\n" + end)
                        .toList()));
    }
}
