package dev.vestnik.outlet.http;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * When this replica last served each feed to Yandex's robot. It goes by the {@code User-Agent}, which anyone can claim.
 */
@Singleton
public class YandexPolls {
    private final Map<String, Instant> last = new ConcurrentHashMap<>();
    private final Clock clock;

    YandexPolls(Clock clock) {
        this.clock = clock;
    }

    public Optional<Instant> last(String feed) {
        return Optional.ofNullable(last.get(feed));
    }

    /** Records the time if the User-Agent contains "Yandex", as its robots' do and its browser's does not. */
    void note(String feed, @Nullable String userAgent) {
        if (userAgent != null && userAgent.contains("Yandex")) {
            last.put(feed, clock.instant());
        }
    }
}
