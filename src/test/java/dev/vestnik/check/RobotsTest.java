package dev.vestnik.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.connector.fetch.Network;
import dev.vestnik.outlet.profile.YandexProfile;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.net.URI;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A host with the feed {@code /rss.xml}, the stories {@code /n/1} and {@code /n/2}, and the picture {@code /i/a.jpg}. */
class RobotsTest {
    @AutoClose
    private final FakeSite site = new FakeSite();

    private final Newsroom newsroom = new Newsroom(new Setup().set("sources.desk.site", site.url()));

    private List<String> findings(Answer robots) throws InterruptedException {
        newsroom.send(Newsroom.article("1").with("link", "/n/1").with("'images':[{'url':'/i/a.jpg'}]"));
        newsroom.send(Newsroom.article("2").with("link", "/n/2"));
        Answer feed =
                Answer.of(200, new String(newsroom.bytes("main"), UTF_8), "Content-Type", "text/xml; charset=utf-8");
        site.answer(request -> request.getRequestURI().getPath().equals("/rss.xml") ? feed : robots);
        FeedCheck check = new FeedCheck(
                new YandexProfile().requirements(), HouseStyle.plain("", null, ZoneOffset.UTC), newsroom.clock);
        return new SiteCheck(
                        check, new CheckClients(null, Map.of(), Network.DIRECT, CheckClients.TIMEOUT, newsroom.clock))
                .check(URI.create(site.url() + "/rss.xml")).remarks().stream()
                        .map(remark -> remark.finding().toString())
                        .toList();
    }

    private List<String> findings(String lines) throws InterruptedException {
        return findings(Answer.of(200, lines.replace(';', '\n')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "User-agent: *;Disallow: /admin",
                "User-agent: *;Disallow: /admin;;User-agent: Yandex;Allow: /rss.xml",
                "User-agent: Yandex;Allow: /rss.xml;;User-agent: *;Disallow: /",
                "User-agent: Yandex;Disallow: /*.x;Allow: /*.xml$",
                "User-agent: Yandex;Allow: /;Crawl-delay: 600",
                "User-agent: Yandex;Disallow: /n/;;User-agent: YandexBot;Disallow:",
                "User-agent: Yandex;Disallow: /i/;;User-agent: YandexImages;Disallow: /n/",
                "User-agent: YandexDirect;Disallow: /"
            })
    void nothingIsSaidWhereYandexMayFetchEverything(String lines) throws InterruptedException {
        assertThat(findings(lines)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            User-agent: *;Disallow: /rss                                    | add "Allow: /rss.xml" under "User-agent: *"
            User-agent: *;Disallow: /%72ss                                  | add "Allow: /rss.xml" under "User-agent: *"
            User-agent: Yandex;Sitemap: /a.xml;User-agent: B;Disallow: /r   | add "Allow: /rss.xml" under "User-agent: Yandex"
            User-agent: Googlebot;User-agent: yandex;Disallow: /*xml        | add "Allow: /rss.xml" under "User-agent: yandex"
            User-agent: Yandex;Allow: /;User-agent: YandexNews;Disallow: /r | add "Allow: /rss.xml" under "User-agent: YandexNews"
            User-agent: YandexBot;Disallow: /r                              | add "Allow: /rss.xml" under "User-agent: YandexBot"
            User-agent: *;Disallow: /rss.xml$                               | remove that line
            User-agent: *;Disallow: /n/                                     | 2 are forbidden in all
            User-agent: Yandex;Allow: /;User-agent: YandexBot;Disallow: /*2 | "User-agent: YandexBot" keeps Yandex from the story "/n/2"
            User-agent: Yandex;Allow: /;User-agent: YandexImages;Disallow:/ | "User-agent: YandexImages" keeps Yandex from the picture "/i/a.jpg"
            User-agent: YandexNews;Disallow: /i/                            | "User-agent: YandexNews" keeps Yandex from the picture "/i/a.jpg"
            """)
    void aDisallowIsReportedWithTheGroupThatApplies(String lines, String finding) throws InterruptedException {
        assertThat(findings(lines))
                .singleElement()
                .asString()
                .startsWith("rejected robots")
                .contains(finding);
    }

    static Stream<Arguments> unread() {
        return Stream.of(
                arguments(Answer.of(500, ""), "answered 500"),
                arguments(Answer.of(403, ""), "answered 403"),
                arguments(Answer.of(429, "", "Retry-After", "3600"), "answers 429"),
                arguments(Answer.of(200, "<html><script>document.cookie='a=1'</script>"), "browser check"),
                arguments(Answer.of(200, "?!", "Content-Encoding", "gzip"), "broken"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("unread")
    void aFileThatWasNotReadIsReported(Answer robots, String reason) throws InterruptedException {
        assertThat(findings(robots))
                .singleElement()
                .asString()
                .startsWith("warning not-checked")
                .contains("robots.txt", reason);
    }

    @Test
    void aRedirectToAnotherHostIsReportedAndNotFollowed() throws InterruptedException {
        String elsewhere = site.url().replace("127.0.0.1", "localhost") + "/robots.txt";
        assertThat(findings(Answer.of(301, "", "Location", elsewhere)))
                .singleElement()
                .asString()
                .startsWith("warning not-checked")
                .contains(elsewhere);
        assertThat(site.requests).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 410})
    void aMissingFileForbidsNothing(int status) throws InterruptedException {
        assertThat(findings(Answer.of(status, "User-agent: *\nDisallow: /"))).isEmpty();
    }
}
