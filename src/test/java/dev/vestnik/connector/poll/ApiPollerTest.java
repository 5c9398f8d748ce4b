package dev.vestnik.connector.poll;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.connector.poll.api.ApiPoller;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.window.StoryState;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a real WordPress cannot easily be made to do. {@code WordPressIT} has the rest. */
class ApiPollerTest {
    private static final String GHOST_ID = "0123456789abcdef01234567";

    @AutoClose
    private final PolledNewsroom polled =
            new PolledNewsroom("wordpress", "poll.username", "robot", "poll.password", "пароль");

    private final Map<String, Event> posts = new TreeMap<>(Map.of("1", post("1"), "2", post("2")));
    private Answer aboutOne = Answer.of(404, "{\"code\":\"rest_post_invalid_id\"}");

    private static Event post(String id) {
        return Event.of("'date_gmt':'2026-09-08T11:00:00','modified_gmt':'2026-09-08T11:00:00','content':'Текст.'")
                .with("id", id)
                .with("link", Event.link(id))
                .titled("Пост " + id);
    }

    private Answer wordPress(HttpExchange request) {
        String query = request.getRequestURI().getQuery();
        if (!request.getRequestURI().getPath().endsWith("/posts")) {
            return aboutOne;
        }
        List<String> ids = query.contains("include=")
                ? List.of(query.replaceFirst(".*include=", "").split(","))
                : List.copyOf(posts.keySet());
        return query.contains("include=") && ids.contains("3")
                ? Answer.of(500, "Fatal error")
                : Answer.of(200, ids.stream().map(posts::get).toList());
    }

    @BeforeEach
    void pollOnce() {
        polled.site.answer(this::wordPress);
        assertThat(polled.round()).containsExactly("Пост 1", "Пост 2");
    }

    @Test
    void aRejectedPostThatIsDeletedIsWithdrawnSoThatNoSettingBringsItOut() {
        posts.put("4", post("4").titled("ПОСТ ИЗ ОДНИХ ЗАГЛАВНЫХ"));
        polled.round();
        assertThat(polled.newsroom.state("desk", "4")).isEqualTo(StoryState.REJECTED);
        posts.remove("4");
        polled.round();
        assertThat(polled.newsroom.state("desk", "4")).isEqualTo(StoryState.WITHDRAWN);
        polled.round();
        assertThat(polled.published).isZero();
    }

    @Test
    void whatThePollerWithdrewComesBackUnchangedAndGoesOnBeingUpdated() {
        posts.remove("1");
        assertThat(polled.round()).containsExactly("Пост 2");
        polled.restart();
        posts.put("1", post("1"));
        aboutOne = Answer.of(200, post("1"));
        assertThat(polled.round()).as("one round may be an old copy").containsExactly("Пост 2");
        assertThat(polled.round()).containsExactly("Пост 1", "Пост 2");
        posts.put("1", post("1").titled("Без новой даты"));
        polled.newsroom.pass(ApiPoller.RECHECK);
        assertThat(polled.round()).containsExactly("Без новой даты", "Пост 2");
        assertThat(polled.published).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatAnyoneElseWithdrewStaysOutAndIsNotSentAgainAndAgain(boolean wasMissing) {
        if (wasMissing) {
            posts.remove("1");
            polled.round();
            posts.put("1", post("1"));
        }
        polled.newsroom.send("desk", "1", null);
        polled.restart();
        polled.round();
        polled.newsroom.pass(ApiPoller.RECHECK);
        assertThat(polled.round()).containsExactly("Пост 2");
        assertThat(polled.published).isZero();
    }

    static Stream<Answer> noEvidence() {
        return Stream.of(
                Answer.of(200, ""),
                Answer.of(200, "<html>Checking your browser</html>"),
                Answer.of(200, "[{\"id\":2},{\"id\""),
                Answer.of(200, "[{}]"),
                Answer.of(404, "<html>Not found</html>"),
                Answer.of(404, "{\"code\":\"rest_no_route\"}"),
                Answer.of(403, "{\"code\":\"firewall\"}"),
                Answer.of(500, "[]"));
    }

    @ParameterizedTest
    @MethodSource("noEvidence")
    void neitherAListingNorAnAnswerThatIsNotWordPresssOwnWithdrawsAnything(Answer answer) {
        posts.remove("1");
        aboutOne = answer;
        assertThat(polled.round()).containsExactly("Пост 1", "Пост 2");
        assertThat(polled.findings("1")).singleElement().asString().startsWith("story-unavailable: set aside");
        polled.site.answer(answer);
        assertThat(polled.round()).hasSize(3).endsWith("Пост 1", "Пост 2");
    }

    @Test
    void aPostThatTheSiteCannotRenderKeepsNoOtherOut() {
        Stream.of("3", "4", "5").forEach(id -> posts.put(id, post(id)));
        assertThat(polled.round()).containsExactly("Пост 1", "Пост 2", "Пост 4", "Пост 5");
    }

    @Test
    void credentialsFollowNoRedirectToAnotherHost() {
        try (FakeSite other = new FakeSite()) {
            polled.site.answer(Answer.of(302, "", "Location", other.url() + "/moved?key=secret"));
            assertThat(polled.fault())
                    .hasMessageContaining(other.url() + "/moved")
                    .hasMessageNotContaining("secret");
            assertThat(polled.site.requests.get(0).getRequestHeaders().getFirst("Authorization"))
                    .isEqualTo("Basic cm9ib3Q60L/QsNGA0L7Qu9GM");
            assertThat(other.requests).isEmpty();
        }
    }

    @Test
    void aSiteThatAsksForAPauseGetsNoFurtherRequest() {
        polled.site.answer(Answer.of(429, "", "Retry-After", "120"));
        assertThat(polled.fault().pause()).hasMinutes(2);
        assertThat(polled.site.requests).hasSize(1);
    }

    @Test
    void ghostsPostGoesWhenItIsNoLongerPublicAndItsKeyIsNeverQuoted() {
        Event post = Event.of(
                        "'published_at':'2026-09-08T11:00:00.000+00:00','updated_at':'2026-09-08T11:00:00.000+00:00',"
                                + "'title':'Паром','url':'/ferry/','html':'<p>Текст.</p>'")
                .with("id", GHOST_ID);
        try (PolledNewsroom ghost = new PolledNewsroom("ghost", "poll.key", "s3cret")) {
            ghost.site.answer(Answer.of(200, "{\"posts\":[" + post + "]}"));
            assertThat(ghost.round()).containsExactly("Паром");
            ghost.site.answer(Answer.of(401, "{\"errors\":[]}"));
            assertThat(ghost.fault()).hasMessageContaining("key or password").hasMessageNotContaining("s3cret");
            ghost.site.answer(request -> Answer.of(
                    200,
                    "{\"posts\":["
                            + (request.getRequestURI().getPath().contains(GHOST_ID)
                                    ? post.with("visibility", "paid")
                                    : "")
                            + "]}"));
            assertThat(ghost.round()).isEmpty();
        }
    }
}
