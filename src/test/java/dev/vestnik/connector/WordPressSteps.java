package dev.vestnik.connector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.app.config.SettingsReader;
import dev.vestnik.outlet.Feed;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.SettableClock;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.WordPress;
import dev.vestnik.testing.Workspace;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** A real WordPress, polled by two packaged replicas from the configuration that {@code init} wrote. The steps share one site. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WordPressSteps {
    private static final Broker KAFKA = Broker.shared();
    final Path config = Workspace.folder("init").resolve("vestnik.yaml");
    private final String topic = getClass().getSimpleName() + ".site";

    WordPress site;
    List<Replica> replicas = List.of();

    abstract boolean isBehindCache();

    @BeforeAll
    void install() {
        site = new WordPress(isBehindCache());
    }

    @AfterAll
    void stop() {
        replicas.forEach(Replica::close);
        Optional.ofNullable(site).ifPresent(WordPress::close);
    }

    Stream<String> listings() {
        return site.requests().stream()
                .filter(request -> request.contains("orderby=id") && !request.contains("&page="));
    }

    /** A round that looks for the API asks in several places, all with the same time. */
    long rounds() {
        return listings()
                .map(request -> request.replaceFirst(".*after=", "").replace("%3A", ":"))
                .distinct()
                .count();
    }

    /** Rounds do not overlap, so when a third has begun, two have ended. */
    void awaitTwoRounds() {
        long before = rounds();
        await().until(() -> rounds() >= before + 3);
    }

    /**
     * Within two rounds the poller must have published all that the feed needs. How soon the replicas then show it depends on
     * the machine's load, so at that point the topic is replayed here.
     */
    void expect(String element, String... values) {
        long before = rounds();
        BooleanSupplier isShown = () -> replicas.stream()
                .allMatch(replica -> Set.copyOf(replica.feed().ofItems(element)).equals(Set.of(values)));
        await().until(() -> isShown.getAsBoolean() || rounds() >= before + 3);
        if (!isShown.getAsBoolean()) {
            assertThat(replayed().ofItems(element)).containsExactlyInAnyOrder(values);
        }
        for (Replica replica : replicas) {
            await().untilAsserted(
                            () -> assertThat(replica.feed().ofItems(element)).containsExactlyInAnyOrder(values));
        }
    }

    private Rss replayed() {
        List<ConsumerRecord<byte[], byte[]>> records = KAFKA.read(topic);
        Newsroom newsroom = new Newsroom(new Setup().source("desk", "wordpress"), new SettableClock(Instant.now()));
        for (ConsumerRecord<byte[], byte[]> record : records) {
            SourceRecord event = new SourceRecord(
                    new String(record.key(), UTF_8),
                    record.value(),
                    Instant.ofEpochMilli(record.timestamp()),
                    record.partition(),
                    record.offset(),
                    Instant.ofEpochMilli(Long.parseLong(Broker.header(record, SourceRecord.SEEN))),
                    null);
            newsroom.apply(newsroom.process("desk", event).stream()
                    .map(Outcome::change)
                    .toList());
        }
        return newsroom.feed();
    }

    @Test
    @Order(1)
    void initNamesTheLogosThatItLacksAndThenWritesAConfigurationOnce() {
        String first = site.publish("Паром ушёл", "");
        String second = site.publish("ПАРОМ ОПОЗДАЛ НА ЧАС", "");
        Program lacking = Program.vestnik(Map.of(), "init", site.url, "--config", config);
        assertThat(lacking.status()).isEqualTo(2);
        assertThat(lacking.log())
                .contains(
                        "1 of its 2 stories would go out", "1 would not (title-caps)", "--logo URL --square-logo URL");
        assertThat(config).doesNotExist();

        Object[] init = {"init", site.url, "--config", config, "--square-logo", "/logo.png"};
        Program writing = Program.vestnik(Map.of(), init);
        assertThat(writing.status()).as(writing::log).isZero();
        assertThat(writing.out()).contains("public-url", "./vestnik serve --config " + config);
        Feed feed = SettingsReader.read(ConfigLayers.over(config)).mainFeed();
        assertThat(feed.masthead())
                .isEqualTo(new Feed.Masthead(
                        "Заречный & вестник",
                        site.url,
                        "Заречный & вестник",
                        site.url + "/logo.png",
                        site.url + "/logo.png"));
        assertThat(feed.timeZone()).hasToString("Asia/Yekaterinburg");
        Program again = Program.vestnik(Map.of(), init);
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).contains("exists already");
        site.php("wp_delete_post(" + first + ", true); wp_delete_post(" + second + ", true);");

        Map<String, String> environment = Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                KAFKA.address(),
                "VESTNIK_TOPICS_JOURNAL",
                getClass().getSimpleName() + ".journal",
                "VESTNIK_SOURCES_SITE_TOPIC",
                topic,
                "VESTNIK_SOURCES_SITE_POLL_EVERY",
                "1s");
        replicas = List.of(
                new Replica(environment, "serve", "--config", config),
                new Replica(environment, "serve", "--config", config));
        replicas.forEach(Replica::awaitReady);
        awaitTwoRounds();
    }

    @Test
    @Order(2)
    void aPostIsInTheFeedExactlyWhileVisitorsCanReadIt() {
        String id = site.publish("Каток откроют", "'post_name' => 'katok'");
        expect("title", "Каток откроют");
        site.update(id, "'post_title' => 'Каток открыли'");
        expect("title", "Каток открыли");
        for (String hiding : List.of(
                "'post_status' => 'draft'",
                "'post_status' => 'private'",
                "'post_password' => 'x'",
                "'post_status' => 'trash'")) {
            site.update(id, hiding);
            expect("title");
            site.update(id, "'post_status' => 'publish', 'post_password' => ''");
            expect("title", "Каток открыли");
        }
        site.update(id, "'post_name' => 'rink'");
        expect("link", site.url + "/rink/");
        site.php("wp_delete_post(" + id + ", true);");
        expect("title");
    }

    @Test
    @Order(2)
    void aPostHasAllItsTagsThoughWordPressEmbedsTen() {
        String id = site.publish("Много тем", "'tags_input' => array_map(fn($n) => \"тема$n\", range(1, 14))");
        expect("title", "Много тем");
        await().untilAsserted(() -> assertThat(
                        replicas.get(0).feed().one("item").texts("yandex:tags"))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, 14).mapToObj(n -> "тема" + n).toList()));
        site.php("wp_delete_post(" + id + ", true);");
        expect("title");
    }

    @Test
    @Order(3)
    void aScheduledPostWaitsUntilWordPressPublishesIt() {
        String id = site.php(
                "echo wp_insert_post(['post_title' => 'Ёлку зажгут', 'post_content' => 'Текст.', 'post_name' => 'elka',"
                        + "'post_status' => 'future', 'post_date' => wp_date('Y-m-d H:i:s', time() + 3600)]);");
        // Its time passes, and no cron has run.
        site.php(
                "$wpdb->update($wpdb->posts, ['post_date' => current_time('mysql'), 'post_date_gmt' => current_time('mysql', true)], ['ID' => "
                        + id + "]);");
        awaitTwoRounds();
        expect("link");
        site.php("check_and_publish_future_post(" + id + ");");
        expect("link", site.url + "/elka/");
        site.php("wp_delete_post(" + id + ", true);");
    }

    @Test
    @Order(4)
    void hundredsOfChangesBetweenTwoRoundsAllArrive() {
        String doomed = site.publish("Снимут", "");
        expect("title", "Снимут");
        site.stop();
        site.php("wp_trash_post(" + doomed + "); for ($n = 0; $n < 230; $n++) wp_insert_post("
                + "['post_title' => \"Новость $n\", 'post_content' => 'Текст.', 'post_status' => 'publish']);");
        site.start();
        expect("title", IntStream.range(0, 230).mapToObj(n -> "Новость " + n).toArray(String[]::new));
    }

    @Test
    @Order(5)
    void oneReplicaPollsAndAQuietRoundFetchesNoBodiesAndWritesNothing() {
        awaitTwoRounds();
        long records = KAFKA.size(topic);
        int requests = site.requests().size();
        long start = System.nanoTime();
        long before = listings().count();
        awaitTwoRounds();
        assertThat(listings().count() - before)
                .isLessThanOrEqualTo(Duration.ofNanos(System.nanoTime() - start).toSeconds() + 1);
        assertThat(site.requests().stream().skip(requests))
                .allMatch(request -> request.contains("_fields=id,modified_gmt,link"));
        assertThat(KAFKA.size(topic)).isEqualTo(records);
    }
}
