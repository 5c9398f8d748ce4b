package dev.vestnik.connector.discovery;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.connector.discovery.Site.Fact;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.testing.FakeGhost;
import dev.vestnik.testing.FakeNewsSite;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.FakeWordPress;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.SettableClock;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteDiscoveryTest {
    private static final String HOME = """
            <html><head><title>Главная</title><meta name="description" content="Газета города.">
            <link rel="alternate" type="application/rss+xml" href="https://elsewhere.example.org/rss">
            <link rel="alternate" type="application/rss+xml" href="/export/news.xml">
            <link rel="apple-touch-icon" sizes="180x180" href="/icon.png"></head>
            <body><img class="logo" src="/logo.svg"></body></html>""";
    private static final String FEED = """
            <rss><channel><title>Заречный &amp;laquo;вестник&amp;raquo;</title><link>https://news.example.org/</link>
            <image><url>/logo.gif</url></image>
            <item><pubDate>Tue, 08 Sep 2026 14:15:00 +0500</pubDate></item></channel></rss>""";

    @AutoClose
    private final FakeSite server = new FakeSite();

    private final List<String> log = new ArrayList<>();
    private final FakeWordPress wordPress = new FakeWordPress(new SettableClock(Newsroom.START));

    private Site discover(String path) throws SiteFault, InterruptedException {
        return SiteDiscovery.of(
                URI.create(server.url() + path), SiteAccess.OPEN, new SettableClock(Newsroom.START), log::add);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/export/news.xml"})
    void aFeedAndTheHomePageEachGiveWhatTheyKnow(String path) throws SiteFault, InterruptedException {
        server.answer(
                request -> Answer.of(200, request.getRequestURI().getPath().endsWith("news.xml") ? FEED : HOME));
        Site site = discover(path);
        assertThat(site.pollUrl()).hasToString(server.url() + "/export/news.xml");
        assertThat(site.identity().facts())
                .isEqualTo(Map.of(
                        Fact.NAME, List.of("Заречный «вестник»", "Главная"),
                        Fact.DESCRIPTION, List.of("Газета города."),
                        Fact.ZONE, List.of("+0500"),
                        Fact.LOGO, List.of("https://news.example.org/logo.gif", server.url() + "/logo.svg"),
                        Fact.SQUARE_LOGO, List.of(server.url() + "/icon.png")));
    }

    @ParameterizedTest
    @CsvSource({"200, neither a WordPress API nor a feed", "403, blocks Vestnik"})
    void aSiteWithNeitherIsExplained(int status, String message) {
        server.answer(Answer.of(status, "<html></html>"));
        assertThatThrownBy(() -> discover("/")).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wp/v2/posts", "include="})
    void aBrokenApiIsNamedBeforeTheFeedIsTaken(String broken) throws SiteFault, InterruptedException {
        wordPress.add(1);
        server.answer(request -> request.getRequestURI().toString().contains(broken)
                ? Answer.of(500, "Fatal error")
                : request.getRequestURI().getPath().equals("/feed/") ? Answer.of(200, FEED) : wordPress.apply(request));
        assertThat(discover("/").format()).isEqualTo(SourceFormat.RSS);
        assertThat(String.join("\n", log))
                .containsSubsequence("Tried WordPress's API", "answered 500", "feed is polled");
    }

    @Test
    void aBrowserCheckIsNamed() {
        server.answer(Answer.of(200, "<html><script>document.cookie='a=1';location.reload()</script></html>"));
        assertThatThrownBy(() -> discover("/")).hasMessageContainingAll("browser check", "poll.headers");
    }

    @Test
    void aFeedThatMovedToAnotherHostIsNamedAndNotAsked() {
        try (FakeSite other = new FakeSite()) {
            server.answer(request -> request.getRequestURI().getPath().endsWith("news.xml")
                    ? Answer.of(302, "", "Location", other.url() + "/rss")
                    : Answer.of(200, HOME.replace("https://elsewhere.example.org/rss", "/none")));
            assertThatThrownBy(() -> discover("/")).hasMessageContaining("redirects to " + other.url() + "/rss");
            assertThat(other.requests).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "novosti, novosti,",
        "post novosti, posts novosti,",
        "bulletin, bulletin,",
        "post bulletin product, posts, bulletin has 1 recent",
        "product, posts,"
    })
    void newsAreFoundInAPostTypeOfTheirOwn(String types, String chosen, String remark)
            throws SiteFault, InterruptedException {
        for (String type : types.split(" ", -1)) {
            wordPress.add(wordPress.posts.size() + 1);
            wordPress.edit(wordPress.posts.size(), "'type':'" + type + "'");
            wordPress.types.put(type.equals("post") ? "posts" : type, type);
        }
        server.answer(wordPress);
        assertThat(discover("/").postTypes()).containsExactly(chosen.split(" ", -1));
        assertThat(String.join("\n", log))
                .contains(requireNonNullElse(remark, ""))
                .doesNotContain("product");
    }

    @ParameterizedTest
    @CsvSource({"/, false", "/, true", "/rss/, false"})
    void ghostIsPolledThroughItsApi(String path, boolean isPrivate) throws SiteFault, InterruptedException {
        FakeGhost ghost = new FakeGhost();
        ghost.isPrivate = isPrivate;
        server.answer(request ->
                request.getRequestURI().getPath().equals("/rss/") ? Answer.of(200, FEED) : ghost.apply(request));
        Site site = discover(path);
        assertThat(site.format()).isEqualTo(SourceFormat.GHOST);
        assertThat(site.pollUrl()).hasToString(server.url());
        assertThat(site.identity().get(Fact.NAME)).contains("Заречный вестник");
    }

    @Test
    void aFeedOfTeasersIsReadByItsPagesWithTheirSelector() throws SiteFault, InterruptedException {
        FakeNewsSite site = new FakeNewsSite(server);
        IntStream.range(0, 25).forEach(id -> site.add(id, Newsroom.START));
        assertThat(discover("/"))
                .extracting(Site::format, Site::textSelector, Site::link)
                .containsExactly(SourceFormat.PAGES, "div.news-text", server.url() + "/");
        assertThat(server.requests)
                .filteredOn(request -> request.getRequestURI().getPath().startsWith("/n/"))
                .hasSize(20);
    }

    @Test
    void aTeaserThatNothingMarksAsOneIsFoundByItsPage() throws SiteFault, InterruptedException {
        FakeNewsSite.Story story = new FakeNewsSite(server).add(1, Newsroom.START);
        story.item = "<content:encoded>" + FakeNewsSite.lead(1) + "</content:encoded>";
        assertThat(discover("/").format()).isEqualTo(SourceFormat.RSS);
        story.text +=
                "<p>Дальше идёт длинный рассказ о том, как паром чинили всю зиму и где брали детали для него.</p>";
        story.text += "<p>А потом ещё один, о том, сколько теперь стоит билет и кому положены скидки.</p>";
        server.requests.clear();
        assertThat(discover("/").format()).isEqualTo(SourceFormat.PAGES);
        assertThat(server.requests)
                .filteredOn(request -> request.getRequestURI().getPath().equals("/n/1"))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"/n/, /export/full.xml", "/podcast/, /rss.xml"})
    void aFeedWithWholeTextsIsPreferredIfItHasTheSameStories(String storiesAt, String chosen)
            throws SiteFault, InterruptedException {
        FakeNewsSite site = new FakeNewsSite(server);
        site.add(1, Newsroom.START);
        site.homeHead = "<body><a href=/export/full.xml>Для агрегаторов</a>";
        Answer full = Answer.of(
                200,
                "<rss><channel><item><title>Паром</title><link>%s1</link><full-text>%s %s</full-text></item></channel></rss>"
                        .formatted(server.url() + storiesAt, FakeNewsSite.lead(1), FakeNewsSite.rest(1)));
        server.answer(
                request -> request.getRequestURI().getPath().equals("/export/full.xml") ? full : site.apply(request));
        assertThat(discover("/").pollUrl()).hasToString(server.url() + chosen);
    }

    @ParameterizedTest
    @CsvSource({
        "nothing, /, /rss.xml, PAGES",
        "announced first, /, /rss.xml, PAGES",
        "whole texts, /, /rss.xml, RSS",
        "closed pages, /, /yandex.xml, RSS",
        "other stories, /, /yandex.xml, RSS",
        "no other feed, /, /yandex.xml, RSS",
        "nothing, /yandex.xml, /yandex.xml, RSS"
    })
    void aFeedMadeForYandexIsTheLastChoiceAndGetsAWarning(
            String twist, String given, String chosen, SourceFormat format) throws SiteFault, InterruptedException {
        FakeNewsSite site = new FakeNewsSite(server);
        FakeNewsSite.Story story = site.add(1, Newsroom.START);
        Map<String, Answer> answers = new HashMap<>(Map.of(
                "/yandex.xml", Answer.of(200, """
                        <rss><channel><yandex:logo type="square">/square.png</yandex:logo><item><title>Паром</title>
                        <link>%s</link><yandex:full-text>%s %s</yandex:full-text></item></channel></rss>""".formatted(story.link, FakeNewsSite.lead(1), FakeNewsSite.rest(1)))));
        if (twist.equals("announced first") || twist.equals("other stories")) {
            answers.put(
                    "/",
                    Answer.of(200, "<!doctype html><link rel=alternate type=application/rss+xml href=/yandex.xml>"));
        }
        switch (twist) {
            case "whole texts" -> story.item = "<content:encoded><![CDATA[" + story.text + "]]></content:encoded>";
            case "closed pages" -> story.instead = Answer.of(500, "");
            case "other stories" -> {
                story.isListed = false;
                site.add(2, Newsroom.START);
            }
            case "no other feed" -> answers.put("/rss.xml", Answer.of(404, ""));
            default -> {}
        }
        server.answer(request -> answers.getOrDefault(request.getRequestURI().getPath(), site.apply(request)));

        Site found = discover(given);
        assertThat(found.pollUrl()).hasToString(server.url() + chosen);
        assertThat(found.format()).isEqualTo(format);
        assertThat(log.stream().filter(line -> line.contains("would poll itself")))
                .hasSize(chosen.equals("/yandex.xml") ? 1 : 0);
        if (!twist.equals("whole texts")) {
            assertThat(found.identity().get(Fact.SQUARE_LOGO)).contains(server.url() + "/square.png");
        }
    }
}
