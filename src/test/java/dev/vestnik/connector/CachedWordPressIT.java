package dev.vestnik.connector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Replica;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The steps on a WordPress behind nginx, which keeps every 200 by its address. */
class CachedWordPressIT extends WordPressSteps {
    @Override
    boolean isBehindCache() {
        return true;
    }

    @Test
    @Order(6)
    void theCacheDoesKeepWhatItHasSeen() {
        Supplier<String> ask = () -> Replica.request(
                        "GET",
                        site.url + "/wp-json/wp/v2/posts",
                        HttpResponse.BodyHandlers.discarding(),
                        "Cache-Control",
                        "no-cache")
                .headers()
                .firstValue("X-Cache")
                .orElseThrow();
        assertThat(List.of(ask.get(), ask.get())).containsExactly("MISS", "HIT");
    }
}
