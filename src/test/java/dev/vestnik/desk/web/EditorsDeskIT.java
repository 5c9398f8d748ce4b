package dev.vestnik.desk.web;

import static dev.vestnik.desk.web.Browser.the;
import static dev.vestnik.desk.web.Browser.type;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Tools;
import dev.vestnik.testing.Workspace;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.openqa.selenium.Keys;

/** An editor's work in Chromium, in Russian and from the keyboard alone, and the same by the API. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EditorsDeskIT {
    private static final String TITLE = "Ёлку привезли <x-tree onclick=a>\"'&";

    private final Broker kafka = new Broker();
    private final Setup setup = new Setup("editors")
            .feed("dzen", "desk")
            .set("feeds.dzen.profile", "dzen")
            .set("admin.username", "editor")
            .set("admin.password", "secret")
            .set("admin.open-to-read", "true");
    private final List<Replica> replicas = new ArrayList<>();
    private Replica replica;

    @BeforeAll
    void fill() {
        replicas.addAll(List.of(Replica.serving(setup, kafka.address()), Replica.serving(setup, kafka.address())));
        replicas.forEach(Replica::awaitReady);
        replica = replicas.get(0);
        Instant past = Instant.now().minusSeconds(600);
        for (int id = 0; id < 60; id++) {
            kafka.send(
                    setup.topic("desk"),
                    Event.article("n" + id, past.minusSeconds(id))
                            .with(
                                    "body",
                                    "<p>Паром сделал рейс " + id
                                            + ".</p><p>Спонсор рубрики — верфь.</p><img src=/u/verf.jpg>"));
        }
        kafka.send(setup.topic("wire"), Event.article("later", past.plusSeconds(86_400)));
        kafka.send(
                setup.topic("desk"),
                Event.article("tree", past.plusSeconds(1))
                        .titled(TITLE)
                        .with("bodyFormat", "html")
                        .with(
                                "body",
                                "<p>Дерево высотой двадцать метров поставят у театра.</p><figure><img src=/u/elka.jpg><figcaption>На трассе</figcaption></figure><p>Читайте также: <a href=/n/n1>Каток зальют</a></p>"));
        // Not by the journal's length: a rebalance may have an event written twice.
        replicas.forEach(each -> await().until(() -> each.feed().titles().size() == 61
                && each.manage("/api/articles?id=later").body().contains("scheduled")));
    }

    @AfterAll
    void close() {
        Browser.quit();
        replicas.forEach(Replica::close);
        kafka.close();
    }

    private void open(String path) {
        Browser.shared().get(replica.managementUrl(path));
    }

    /** As after a login, the browser sends it with every request, whichever page makes that. */
    private void logIn() {
        Browser.shared().executeCdpCommand("Network.enable", Map.of());
        Browser.shared()
                .executeCdpCommand(
                        "Network.setExtraHTTPHeaders",
                        Map.of("headers", Map.of("Authorization", Desk.login("secret")[1])));
    }

    private HttpResponse<String> takeDown(Replica at, String id, String... headers) {
        return Replica.post(
                at.managementUrl("/api/takedowns"),
                "{\"link\":\"" + Event.link(id) + "\",\"reason\":\"Суд\"}",
                headers);
    }

    private HttpResponse<String> restore(String id, String... headers) {
        return Replica.request(
                "DELETE",
                replica.managementUrl("/api/takedowns?link=/n/" + id),
                HttpResponse.BodyHandlers.ofString(),
                headers);
    }

    @Test
    void anEditorFindsAStoryReadsItTakesItDownAndRestoresIt() {
        logIn();
        open("/");
        type("[name=q]", "привез ЕЛКУ", Keys.ENTER);
        assertThat(the("details.outlet").getText())
                .contains("Яндекс", TITLE, "Дерево высотой", "/u/elka.jpg")
                .doesNotContain("На трассе", "Каток");
        type("details.outlet + details summary", Keys.ENTER);
        assertThat(the("details.outlet + details").getText()).contains("Дзен", "На трассе");
        assertThat(the("aside").getText())
                .contains("убрано «Читайте также: Каток зальют»")
                .doesNotContain("removed");
        Browser.assertFitsAndIsSelfContained("outlets");

        type(".takedown [name=reason]", Desk.MARKUP, Keys.ENTER);
        assertThat(the(".notice").getText()).contains("editor", Desk.MARKUP);
        assertThat(the(".state").getText()).isEqualTo("снята редактором");
        assertThat(replica.feed("dzen").item("tree")).isNull();

        type(".restore [name=reason]", "Проверили");
        type(".restore button", Keys.SPACE);
        assertThat(the(".state.exported").getText()).isEqualTo("в ленте");
        type("nav [href^=takedowns]", Keys.ENTER);
        assertThat(the("main:has(.by-link)").getText())
                .containsSubsequence("Возвращена: editor", "Проверили", "Снята: editor", Desk.MARKUP);
        Browser.assertFitsAndIsSelfContained("takedowns");

        type("[name=link]", "/n/none", Keys.TAB, "Опечатка", Keys.ENTER);
        assertThat(the("[role=alert]").getText()).startsWith("Не выполнено");
        assertThat(the("[name=reason]").getDomProperty("value")).isEqualTo("Опечатка");
    }

    @Test
    void aFeedsStoriesAreListedInPagesAndFiltered() {
        open("/stories");
        assertThat(the(".rows").getText()).containsSubsequence("Новость later", TITLE, "Новость n0", "Новость n47");
        Browser.assertFitsAndIsSelfContained("stories");
        type("[rel=next]", Keys.ENTER);
        assertThat(the("main:has([rel=prev]) .rows").getText()).startsWith("Новость n48");
        type("[name=state]", Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.TAB, "wire", Keys.TAB, Keys.ENTER);
        assertThat(the("main:not(:has(.pager)) .rows").getText())
                .contains("Новость later", "отложена")
                .doesNotContain("Новость n");
    }

    @Test
    void theClutterPageSuggestsSettings() {
        open("/clutter?source=wire");
        type("main nav [href$=desk]", Keys.ENTER);
        assertThat(the("main:has(pre)").getText())
                .contains("Новостей: 60", "remove-lines:\n  - 'Спонсор рубрики — верфь.'", "remove-images:");
        Browser.assertFitsAndIsSelfContained("clutter");
        assertThat(replica.manage("/api/clutter?source=desk").body()).contains("\"count\":60");
    }

    @Test
    void anotherSitesPageCannotTakeAStoryDown() {
        logIn();
        try (FakeSite other = new FakeSite()) {
            other.answer(FakeSite.Answer.of(
                    200,
                    "<!DOCTYPE html><form method=post action='" + replica.managementUrl("/takedowns")
                            + "'><input name=link value=/n/n5><input name=reason value=a><button>Win</button></form>"));
            Browser.shared().get(other.url());
            the("button").click();
            assertThat(the("[role=alert]").getText()).contains("другого сайта");
        }
        String[] login = Desk.login("secret");
        assertThat(takeDown(replica, "n5", login[0], login[1], "Origin", "https://other.example.com")
                        .statusCode())
                .isEqualTo(403);
        assertThat(replica.feed().item("n5")).isNotNull();
    }

    @Test
    void anotherSitesPageCannotReadAnyRoute() {
        // With the login, every request would need a preflight.
        Browser.shared().executeCdpCommand("Network.setExtraHTTPHeaders", Map.of("headers", Map.of()));
        try (FakeSite other = new FakeSite()) {
            other.answer(FakeSite.Answer.of(200, "<!DOCTYPE html><title>Другой сайт</title>"));
            Browser.shared().get(other.url());
            assertThat(isReadable(other.url())).isTrue();
            assertThat(List.of(
                            "/",
                            "/story?q=later",
                            "/style.css",
                            "/api/articles?id=later",
                            "/api/articles",
                            "/q/metrics",
                            "/q/health/ready",
                            "/q/openapi",
                            "/no-such-page"))
                    .noneMatch(path -> isReadable(replica.managementUrl(path)));
            HttpResponse<Void> preflight = Replica.request(
                    "OPTIONS",
                    replica.managementUrl("/api/takedowns"),
                    HttpResponse.BodyHandlers.discarding(),
                    "Origin",
                    other.url(),
                    "Access-Control-Request-Method",
                    "POST");
            assertThat(preflight.headers().map().keySet()).noneMatch(name -> name.startsWith("access-control-"));
        }
    }

    /** Whether a script of the browser's present page gets the reply from this address. */
    private static boolean isReadable(String url) {
        return Browser.shared()
                .executeScript("return fetch(arguments[0]).then(() => true, () => false)", url)
                .equals(true);
    }

    @Test
    void aLargeBodyIsRefusedAndTheLoginIsAskedForFirst() {
        String takedown = "{\"link\":\"/n/none\",\"reason\":\"Суд\"}" + " ".repeat(64 * 1024);
        for (String path : List.of("/api/takedowns", "/takedowns")) {
            assertThat(Replica.post(replica.managementUrl(path), takedown, Desk.login("secret"))
                            .statusCode())
                    .isEqualTo(413);
        }
        assertThat(statusOfUpload(replica, "/preview")).startsWith("413");
        assertThat(statusOfUpload(Desk.guarded(), "/preview")).isEqualTo("401 0");
        assertThat(replica.program().log()).doesNotContain("\tat ");
    }

    /** The status for a body of 4 MB, and how many of its bytes the server let curl send. */
    private static String statusOfUpload(Replica to, String path) {
        return Tools.run(
                "curl",
                "-so",
                "/dev/null",
                "--expect100-timeout",
                "60",
                "-w",
                "%{http_code} %{size_upload}",
                "--data-binary",
                "@" + Workspace.file("body", new byte[4_000_000]),
                to.managementUrl(path));
    }

    @Test
    void aTakedownNeedsTheLoginReachesEveryReplicaAndSurvivesARestart() {
        assertThat(takeDown(replica, "n7").statusCode()).isEqualTo(401);
        assertThat(restore("n7").statusCode()).isEqualTo(401);
        assertThat(takeDown(Desk.open(), "exported").statusCode()).isEqualTo(403);

        assertThat(takeDown(replica, "n7", Desk.login("secret")).statusCode()).isEqualTo(200);
        assertThat(replica.feed().item("n7")).isNull();
        Replica other = replicas.get(1);
        await().until(() -> other.feed().item("n7") == null);
        other.program().stop();
        assertThat(other.start().firstFeed().item("n7")).isNull();
        assertThat(other.manage("/api/takedowns").body()).contains("\"inForce\":true", "Суд");

        assertThat(restore("n7", Desk.login("secret")).statusCode()).isEqualTo(200);
        other.awaitItem("n7");
        assertThat(other.manage("/api/articles?q=n7").body()).contains("exported");
    }

    @Test
    void withKafkaAwayItSaysThatItFailedAndDoesNotHappenLater() {
        kafka.stop();
        HttpResponse<String> answer = takeDown(replica, "n9", Desk.login("secret"));
        kafka.start();
        assertThat(answer.statusCode()).isEqualTo(503);
        assertThat(answer.body()).contains("failed");
        await().until(() -> takeDown(replica, "n10", Desk.login("secret")).statusCode() == 200);
        assertThat(replica.feed().item("n9")).isNotNull();
    }
}
