package dev.vestnik.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.connector.fetch.Network;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HostPaceTest {
    @AutoClose
    private final FakeSite site = new FakeSite();

    private final URI address = URI.create(site.url() + "/");
    private final SiteClient client = new CheckClients(
                    null, Map.of(), Network.DIRECT, Duration.ofSeconds(60), Clock.systemUTC())
            .of(address, 1000);

    /** The statuses that the site gave and the pauses between them, in order. */
    private final List<String> history = new CopyOnWriteArrayList<>();

    private final HostPace pace = new HostPace(millis -> history.add(millis / 1000 + "s"));

    private void answer(Answer... inTurn) {
        site.answer(request -> {
            Answer answer = inTurn[Math.min(site.requests.size(), inTurn.length) - 1];
            history.add(Integer.toString(answer.status()));
            return answer;
        });
    }

    private static Answer pause(int status, int seconds) {
        return Answer.of(status, "", "Retry-After", Integer.toString(seconds));
    }

    private Reply send() throws Exception {
        return pace.send(() -> client.get(address));
    }

    @Test
    void everyShortPauseIsWaitedOutBeforeTheNextRequest() throws Exception {
        answer(pause(429, 5), pause(503, 30), pause(200, 2), Answer.of(429, ""), Answer.of(200, ""));
        assertThatThrownBy(this::send).hasMessageContaining("answers 503");
        assertThat(send().status()).isEqualTo(200);
        assertThat(send().status()).isEqualTo(200);
        assertThat(history).containsExactly("429", "5s", "503", "30s", "200", "2s", "429", "1s", "200");
    }

    @Test
    void aLongPauseAfterAShortOneEndsTheRequests() {
        answer(pause(429, 1), pause(429, 31), Answer.of(200, ""));
        assertThatThrownBy(this::send).hasMessageContaining("answers 429");
        assertThatThrownBy(this::send).hasMessageContaining("a pause of 31 seconds");
        assertThat(history).containsExactly("429", "1s", "429");
    }
}
