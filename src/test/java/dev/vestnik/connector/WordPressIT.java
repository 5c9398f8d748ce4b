package dev.vestnik.connector;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Replica;
import java.time.Duration;
import java.util.List;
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
}
