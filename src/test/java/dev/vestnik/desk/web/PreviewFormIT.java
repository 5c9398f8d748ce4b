package dev.vestnik.desk.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class PreviewFormIT {
    private final Replica replica = Desk.open();

    private String paste(String payload) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(replica.managementUrl("/preview?lang=en")))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("payload=" + URLEncoder.encode(payload, UTF_8)))
                .build();
        HttpResponse<String> page = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(page.statusCode()).isEqualTo(200);
        assertThat(replica.passes("ready")).isTrue();
        return page.body();
    }

    @Test
    void aFloodOfEmptyEventsIsCutShort() throws IOException, InterruptedException {
        assertThat(paste("{}".repeat(200_000)))
                .contains("over the limit of 1,000 events in one preview", "Findings not shown: 800")
                .hasSizeLessThan(600_000);
    }

    @Test
    void aPayloadOverAMegabyteIsRefused() throws IOException, InterruptedException {
        assertThat(paste("1 ".repeat(1_000_000))).contains("This is over 1 MB").hasSizeLessThan(10_000);
    }

    @Test
    void textThatGrowsWhenEscapedIsAnswered() throws IOException, InterruptedException {
        Event article = Event.article("1", Instant.now().minusSeconds(60)).with("body", "я " + "'".repeat(900_000));
        assertThat(paste(article.toString())).contains("Stories in the feed: 0", "feed-size");
    }
}
