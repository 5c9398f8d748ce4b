package dev.vestnik.connector;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The steps on a bare WordPress, and then outages of the site and of the replicas. */
class WordPressIT extends WordPressSteps {
    @Override
    boolean isBehindCache() {
        return false;
    }

    @Test
    @Order(6)
    void aSiteThatIsDownWithdrawsNothingAndEveryReplicaSaysSo() {
        site.stop();
        for (Replica replica : replicas) {
            await().until(() -> replica.metric("vestnik_source_poll_failing") == 1);
            assertThat(replica.manage("/?lang=en").body()).contains("The site cannot be reached.");
            assertThat(replica.metric("vestnik_source_last_poll_timestamp_seconds"))
                    .isPositive();
            assertThat(replica.feed().items()).hasSize(230);
        }
        site.start();
        site.php("foreach (get_posts(['numberposts' => -1]) as $post) wp_delete_post($post->ID, true);");
        expect("title");
    }

    @Test
    @Order(7)
    void theOtherReplicaTakesOverAndADeletionWhileBothAreDownIsFound() {
        String id = site.publish("Мост закроют", "");
        expect("title", "Мост закроют");
        // The other replica learns of a round only every few seconds.
        List<Replica> pollerFirst = await().until(
                        () -> replicas.stream()
                                .sorted(comparing(
                                        replica -> -replica.metric("vestnik_source_last_poll_timestamp_seconds")))
                                .toList(),
                        sorted -> sorted.get(0).metric("vestnik_source_last_poll_timestamp_seconds")
                                > sorted.get(1).metric("vestnik_source_last_poll_timestamp_seconds") + 1);
        pollerFirst.get(0).close();
        long killed = System.nanoTime();
        long before = rounds();
        await().until(() -> rounds() > before);
        System.out.println("Polling went on after " + Duration.ofNanos(System.nanoTime() - killed));

        pollerFirst.get(1).program().stop();
        site.php("wp_delete_post(" + id
                + ", true); update_option('permalink_structure', ''); delete_option('rewrite_rules');");
        String plain = site.publish("Мост открыли", "");
        replicas = List.of(pollerFirst.get(1).start().awaitReady());
        expect("link", site.url + "/?p=" + plain);
        assertThat(site.requests()).last().asString().startsWith("/?rest_route=");
    }

    @Test
    @Order(8)
    void theSettingThatTheClutterPageSuggestsTakesTheJunkOutOfEveryStory() throws IOException {
        String junk = "Заречный — город, в котором хочется жить";
        site.php("foreach (get_posts(['numberposts' => -1]) as $post) wp_delete_post($post->ID, true);"
                + "for ($n = 0; $n < 12; $n++) wp_insert_post(['post_title' => \"Новость $n\", 'post_status' => 'publish',"
                + "'post_content' => \"<p>Текст $n.</p><p>" + junk + "</p>\"]);");
        expect(
                "yandex:full-text",
                IntStream.range(0, 12)
                        .mapToObj(n -> "Текст " + n + ".\n" + junk)
                        .toArray(String[]::new));
        Replica replica = replicas.get(0);
        String setting = Event.JSON
                .readTree(replica.manage("/api/clutter?source=site").body())
                .at("/lines/0/setting")
                .asText();

        replica.program().stop();
        // With the site down, the stories can come from their topic alone.
        site.stop();
        Files.writeString(config, Workspace.text(config).replace("      poll:\n", setting.indent(6) + "      poll:\n"));
        replica.start().awaitReady();
        await().untilAsserted(() -> assertThat(replica.feed().ofItems("yandex:full-text"))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 12).mapToObj(n -> "Текст " + n + ".").toList()));
    }
}
