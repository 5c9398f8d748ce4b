package dev.vestnik.desk.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.window.StoryState;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatusApiIT {
    private final Replica replica = Desk.open();

    private JsonNode api(String path) throws IOException {
        HttpResponse<String> response = replica.manage("/api/" + path);
        assertThat(response.statusCode()).isEqualTo(200);
        return Event.JSON.readTree(response.body());
    }

    @ParameterizedTest
    @EnumSource(names = "TAKEN_DOWN", mode = EnumSource.Mode.EXCLUDE) // EditorsDeskIT has that one.
    void aStoryInEachStateIsFoundByItsId(StoryState state) throws IOException {
        JsonNode stories = api("articles?source=desk&id=" + state.label());
        assertThat(stories).hasSize(1);
        assertThat(stories.at("/0/feeds/0/state").asText()).isEqualTo(state.label());
    }

    @Test
    void aLinkInAnySpellingFindsEveryStoryThatHasIt() throws IOException {
        JsonNode stories =
                api("articles?link=" + URLEncoder.encode("http://NEWS.example.org/n/exported?utm_source=x#top", UTF_8));
        assertThat(stories.findValuesAsText("state")).containsExactly("duplicate", "exported");
        assertThat(stories.at("/0/feeds/0/duplicateOf/id").asText()).isEqualTo("exported");
        JsonNode story = stories.get(1);
        assertThat(story.at("/findings/0/message").asText()).isEqualTo("removed \"(фото)\"");
        assertThat(story.at("/rejectedEdit/0/rule").asText()).isEqualTo("title-caps");
        assertThat(story.at("/feeds/0/remark/rule").asText()).isEqualTo("category-unregistered");
        assertThat(replica.get("/feeds/main.xml").body())
                .asString(UTF_8)
                .contains(story.at("/feeds/0/xml").asText().strip())
                .contains("<title>Паром встал</title>");
        assertThat(api("articles?link=/n/withdrawn").findValuesAsText("state")).containsExactly("withdrawn");
        assertThat(api("articles?link=/n/none")).isEmpty();
        assertThat(replica.manage("/api/articles").statusCode()).isEqualTo(400);
    }

    @Test
    void theOverviewCountsFeedsAndSources() throws IOException {
        JsonNode feed = api("feeds").get(0);
        assertThat(Stream.of("/items", "/cut", "/scheduled", "/broadcasts/0/entries", "/bytes")
                        .map(at -> feed.at(at).asInt()))
                .containsExactly(1, 1, 1, 1, replica.get("/feeds/main.xml").body().length);
        assertThat(feed.get("days").findValues("stories").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(1);
        JsonNode sources = api("sources");
        assertThat(Stream.of("/0/accepted", "/0/fixed", "/0/rejected", "/0/withdrawn", "/1/rejected")
                        .map(at -> sources.at(at).asInt()))
                .containsExactly(6, 1, 3, 1, 1);
        assertThat(api("rejections").findValuesAsText("rule"))
                .containsExactlyInAnyOrder("event-malformed", "link-invalid", "text-missing", "title-caps");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/sources",
                "/api/rejections",
                "/api/articles?link=/n/exported",
                "/rejections",
                "/story?q=cut"
            })
    void aReplicaThatStartedLaterSaysTheSame(String path) {
        String takedownForm = "(?s)<form class=\"line.*?</form>\n";
        assertThat(Desk.guarded().manage(path, Desk.login(Desk.PASSWORD)).body().replaceAll(takedownForm, ""))
                .isEqualTo(replica.manage(path).body());
    }

    @Test
    void onlyYandexsPollsCountAndOnlyOnTheReplicaThatServedThem() throws IOException {
        replica.get("/feeds/main.xml", "User-Agent", "Mozilla/5.0 YaBrowser/24.1");
        assertThat(api("feeds").at("/0/thisReplica/lastYandexPoll").isNull()).isTrue();
        replica.get("/feeds/main.xml", "User-Agent", "Mozilla/5.0 (compatible; YandexNews/4.0)");
        assertThat(replica.metric("vestnik_feed_last_yandex_poll_timestamp_seconds"))
                .isEqualTo((double) Instant.parse(
                                api("feeds").at("/0/thisReplica/lastYandexPoll").asText())
                        .getEpochSecond());
        assertThat(Desk.guarded().metric("vestnik_feed_last_yandex_poll_timestamp_seconds"))
                .isZero();
    }

    @Test
    void thePasswordGuardsThePagesAndTheApiButNotTheProbes() {
        Replica guarded = Desk.guarded();
        for (String path : List.of(
                "/",
                "/story?q=scheduled",
                "/rejections",
                "/preview",
                "/api/feeds",
                "/api/sources",
                "/api/rejections",
                "/api/articles/?id=scheduled",
                "/q/../api/feeds")) {
            assertThat(guarded.manage(path).statusCode()).as(path).isEqualTo(401);
            assertThat(guarded.manage(path, Desk.login("пароль")).statusCode())
                    .as(path)
                    .isEqualTo(401);
            assertThat(guarded.manage(path, Desk.login(Desk.PASSWORD)).statusCode())
                    .as(path)
                    .isEqualTo(200);
        }
        assertThat(Replica.request("POST", guarded.managementUrl("/preview"), HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(401);
        assertThat(List.of("started", "ready", "live")).allMatch(guarded::passes);
    }

    @Test
    void logsCanBeJson() throws IOException {
        assertThat(Event.JSON
                        .readerFor(JsonNode.class)
                        .<JsonNode>readValues(Desk.guarded().program().out())
                        .readAll())
                .anyMatch(line -> line.get("message").asText().startsWith("Loaded the window"));
    }
}
