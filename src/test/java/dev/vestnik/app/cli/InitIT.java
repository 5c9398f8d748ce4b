package dev.vestnik.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.app.config.Settings;
import dev.vestnik.app.config.SettingsReader;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeGhost;
import dev.vestnik.testing.FakeNewsSite;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.FakeWordPress;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** {@code init}, and {@code preview --poll} on what it wrote. {@code WordPressIT} runs it on a real site. */
class InitIT {
    @AutoClose
    private final FakeSite site = new FakeSite();

    private final Path config = Workspace.folder("init").resolve("vestnik.yaml");

    private Program init(String... more) {
        return Program.vestnik(
                Map.of(),
                Stream.concat(
                                Stream.of("init", site.url(), "--config", config, "--square-logo", "/logo.png"),
                                Stream.of(more))
                        .toArray());
    }

    private Program preview(Map<String, String> environment) {
        return Program.vestnik(environment, "preview", "--config", config, "--poll");
    }

    @Test
    void aSiteBehindABrowserCheckIsNamedAndThenPolledWithItsCookie() throws IOException {
        FakeWordPress wordPress = new FakeWordPress(Clock.systemUTC(), 1, 2);
        site.answer(request -> !"host=ok".equals(request.getRequestHeaders().getFirst("Cookie"))
                ? Answer.of(200, "<html><script>document.cookie='host=ok';location.reload()</script></html>")
                : FakeWordPress.included(request).contains(2)
                        ? Answer.of(500, "Fatal error")
                        : request.getRequestURI().getPath().equals("/wp-json/")
                                ? Answer.of(200, Event.of("'name':'Цены в $${NAME}, за час'"))
                                : wordPress.apply(request));
        Program blocked = init();
        assertThat(blocked.status()).isEqualTo(2);
        assertThat(blocked.err()).contains("browser check", "--header");

        Program writing = init("--header", "Cookie: host=ok");
        assertThat(writing.status()).as(writing::log).isZero();
        assertThat(writing.out()).contains("1 of its 2 stories would go out", "story-unavailable");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(config)))
                .isEqualTo("rw-------");
        Settings settings = SettingsReader.read(ConfigLayers.over(config));
        assertThat(settings.desk().hosts()).containsExactlyInAnyOrder("localhost", "127.0.0.1", "[::1]");
        assertThat(settings.desk().isOpenToRead()).isTrue();
        assertThat(settings.desk().login().password()).hasSize(24);
        assertThat(writing.log()).doesNotContain(settings.desk().login().password());

        Program preview = preview(Map.of("NAME", "leaked"));
        assertThat(preview.status()).isEqualTo(1);
        assertThat(Rss.channel(preview.bytes()).titles()).containsExactly("Пост 1");
        assertThat(Rss.channel(preview.bytes()).text("title")).isEqualTo("Цены в $${NAME}, за час");
        assertThat(preview.err()).startsWith("site: 2: rejected story-unavailable: ");

        site.answer(Answer.of(503, ""));
        Program failing = preview(Map.of());
        assertThat(failing.status()).isEqualTo(1);
        assertThat(failing.err()).contains("site: -: rejected feed-unavailable: ", "answered 503");
    }

    @Test
    void ghostGetsItsOwnFormatAndTheUserIsToldWhereItsKeyIs() {
        FakeGhost ghost = new FakeGhost();
        ghost.posts.put("a".repeat(24), FakeGhost.post("a".repeat(24), "Паром", site.url() + "/ferry/"));
        site.answer(ghost);
        Program writing = init();
        assertThat(writing.status()).as(writing::log).isZero();
        assertThat(writing.out()).contains("Found Ghost", "Integrations", "export GHOST_KEY=");
        Program preview = preview(Map.of("GHOST_KEY", "0123456789"));
        assertThat(preview.status()).as(preview::log).isZero();
        assertThat(Rss.channel(preview.bytes()).titles()).containsExactly("Паром");
    }

    @Test
    void aSiteWhoseStoriesWouldAllStayOutIsToldWhyAndGetsStatusOne() {
        try (FakeSite server = new FakeSite()) {
            new FakeNewsSite(server).add(1, Instant.now()).instead =
                    FakeSite.Answer.of(200, "<html><div id=app></div><script src=/app.js></script>");
            Program init = Program.vestnik(
                    Map.of(),
                    "init",
                    server.url(),
                    "--config",
                    Workspace.folder("init").resolve("vestnik.yaml"),
                    "--square-logo",
                    "/logo.png");
            assertThat(init.status()).as(init::log).isEqualTo(1);
            assertThat(init.out())
                    .contains("0 of its 1 stories", "no text until its scripts have run", "the feed would stay empty");
        }
    }
}
