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
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A real WordPress with its API closed and its feed set to excerpts, read by its pages from what {@code init} wrote. */
class WordPressPagesIT {
    private static final String LEAD =
            "Паром вышел в первый рейс после зимней стоянки. ".repeat(8).strip();
    private static final String END = "К маю у причала поставят навес и кассу.";

    /** WordPress's own reply during an update, or a plug-in's page that answers 200 and lists the latest headlines. */
    private static final String MAINTENANCE = """
            add_action('template_redirect', function () {
              $mode = get_option('test_maintenance');
              if ($mode === 'core') {
                header('Retry-After: 1');
                wp_die('Briefly unavailable for scheduled maintenance. Check back in a minute.', 'Maintenance', 503);
              }
              if ($mode === 'plug-in' && !is_feed()) {
                echo '<!doctype html><meta charset=utf-8><title>' . wp_get_document_title() . '</title><h1>Скоро вернёмся</h1>';
                echo '<div class=entry-content><p>Мы кое-что чиним, а пока вот наши свежие заголовки.</p><ul>';
                foreach (get_posts() as $post) echo '<li>' . $post->post_title;
                exit('</ul></div>');
              }
            });""";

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
                    "KAFKA_BOOTSTRAP_SERVERS",
                    Broker.shared().address(),
                    "VESTNIK_TOPICS_JOURNAL",
                    "WordPressPagesIT.journal",
                    "VESTNIK_SOURCES_SITE_TOPIC",
                    "WordPressPagesIT.site",
                    "VESTNIK_SOURCES_SITE_POLL_EVERY",
                    "1s",
                    "VESTNIK_SOURCES_SITE_POLL_PAGE_PAUSE",
                    "0s");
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

                site.plugIn(MAINTENANCE);
                hideRestoreAndRewrite(site, replica, "Краску уже привезли на склад.", "Лёд убрали на неделю раньше.");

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

    /** A post gets a password, goes private, is trashed, comes back and is rewritten; then the site is in maintenance. */
    private static void hideRestoreAndRewrite(WordPress site, Replica replica, String... others) throws IOException {
        String text =
                "'post_content' => '<p>Театр кукол покажет в субботу спектакль о ледоколе.</p><p>Билеты уже продают в кассе.</p>'";
        String id = site.publish("Театр кукол готовит премьеру", text);
        Supplier<List<String>> texts = () -> replica.feed().ofItems("yandex:full-text");
        await().until(() -> texts.get().size() == others.length + 1);
        List<String> all = texts.get();

        for (String[] change : new String[][] {
            {"'post_password' => 'secret'", "'post_password' => ''"},
            {"'post_status' => 'private'", "'post_status' => 'publish'"}
        }) {
            site.update(id, change[0]);
            expect(replica, others);
            awaitRounds(site);
            expect(replica, others);
            site.update(id, change[1]);
            await().until(() -> texts.get().equals(all));
        }
        site.php("wp_trash_post(" + id + ");");
        expect(replica, others);
        site.php("wp_untrash_post(" + id + "); wp_publish_post(" + id + ");");
        await().until(() -> texts.get().equals(all));

        // Once the post has rolled off the feed, only its page tells of a password or a new text.
        site.php("update_option('posts_per_rss', 1);");
        String newest = site.publish("Дорогу к пристани расширят", body("Работы начнут в апреле."));
        await().until(() -> texts.get().size() == all.size() + 1);
        site.update(id, "'post_password' => 'secret'");
        await().until(() -> texts.get().size() == all.size());
        assertThat(texts.get()).allMatch(shown -> shown.startsWith(LEAD));
        site.update(id, "'post_password' => ''");
        await().until(() -> texts.get().containsAll(all));
        String rewritten =
                "Труппа перенесла показ на воскресенье из-за болезни артиста.\nДеньги вернут всем, кто не сможет прийти.";
        site.update(id, "'post_content' => '<p>" + rewritten.replace("\n", "</p><p>") + "</p>'");
        await().until(() -> texts.get().contains(rewritten));

        List<String> before = texts.get();
        for (String maintenance : List.of("core", "plug-in")) {
            site.php("update_option('test_maintenance', '" + maintenance + "');");
            await().until(() -> replica.metric("vestnik_source_poll_failing") == 1);
            awaitRounds(site);
            assertThat(texts.get()).isEqualTo(before);
            site.php("delete_option('test_maintenance');");
            await().until(() -> replica.metric("vestnik_source_poll_failing") == 0);
        }
        site.php("wp_delete_post(" + id + ", true); wp_delete_post(" + newest
                + ", true); update_option('posts_per_rss', 2);");
        expect(replica, others);
    }

    private static void awaitRounds(WordPress site) {
        LongSupplier rounds = () -> site.requests().stream()
                .filter(path -> path.startsWith("/feed"))
                .count();
        long before = rounds.getAsLong();
        await().until(() -> rounds.getAsLong() > before + 3);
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
