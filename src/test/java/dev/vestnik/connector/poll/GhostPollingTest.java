package dev.vestnik.connector.poll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeGhost;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GhostPollingTest {
    private static final String KEY = "3f1c9a7be2d84056a1b2c3d4e5";
    private static final String ID = "0123456789abcdef01234567";

    @AutoClose
    private final FakeSite pages = new FakeSite();

    @AutoClose
    private final PolledNewsroom polled =
            new PolledNewsroom("ghost", "poll.key", KEY, "site", pages.url(), "poll.headers.X-Pass", "sesame");

    private final FakeGhost ghost = new FakeGhost();

    private void publishAt(FakeSite host) {
        ghost.posts.put(ID, FakeGhost.post(ID, "Паром", host.url() + "/ferry/"));
        polled.site.answer(ghost);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoryIsOutWhileItsLinkLeadsToThePasswordPage(boolean isOnAnotherHost) {
        pages.answer(ghost);
        publishAt(isOnAnotherHost ? pages : polled.site);
        ghost.isPrivate = true;
        assertThat(polled.round()).isEmpty();
        assertThat(polled.findings(ID)).singleElement().asString().contains("/private/");
        ghost.isPrivate = false;
        assertThat(polled.rounds(2)).containsExactly("Паром");
        ghost.isPrivate = true;
        assertThat(polled.round()).isEmpty();
        polled.restart();
        polled.site.answer(request ->
                request.getRequestURI().getPath().startsWith("/ghost") ? ghost.apply(request) : Answer.of(502, ""));
        pages.answer(Answer.of(502, ""));
        assertThat(polled.rounds(3)).as("while its page cannot be read").isEmpty();
        assertThat(polled.published).isZero();
    }

    @Test
    void aHeadlessSiteMayBePrivateAndItsPublicHostGetsNoSecrets() {
        pages.answer(Answer.of(200, "<html>Паром</html>"));
        publishAt(pages);
        ghost.isPrivate = true;
        assertThat(polled.round()).containsExactly("Паром");
        assertThat(pages.requests).singleElement().satisfies(request -> {
            assertThat(request.getRequestURI()).hasToString("/ferry/");
            assertThat(request.getRequestHeaders()).doesNotContainKey("X-pass");
        });
    }

    @Test
    void aLinkToAHostThatIsNotConfiguredIsNotOpened() {
        try (FakeSite other = new FakeSite()) {
            publishAt(other);
            assertThat(polled.round()).containsExactly("Паром");
            assertThat(other.requests).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 10, 15, 20, 25})
    void noPartOfTheKeyIsQuotedFromAPageThatEchoesTheAddress(int padding) {
        polled.site.answer(request -> Answer.of(404, "x".repeat(padding) + "No " + request.getRequestURI()));
        assertThat(polled.fault()).hasMessageContaining("No /ghost").hasMessageNotContaining("key=" + KEY.charAt(0));
        polled.site.answer(request -> request.getRequestURI().getPath().startsWith("/error")
                ? Answer.of(500, "")
                : Answer.of(302, "", "Location", "/error/" + KEY.substring(0, 26 - padding / 2)));
        assertThat(polled.fault()).hasMessageEndingWith("/error/*** answered 500");
    }
}
