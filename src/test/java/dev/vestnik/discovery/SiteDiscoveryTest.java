package dev.vestnik.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.discovery.Site.Fact;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.SettableClock;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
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

    private Site discover(String path) throws SiteFault, InterruptedException {
        return SiteDiscovery.of(URI.create(server.url() + path), new SettableClock(Newsroom.START));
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
                        Fact.NAME, "Заречный «вестник»",
                        Fact.DESCRIPTION, "Газета города.",
                        Fact.ZONE, "+0500",
                        Fact.LOGO, "https://news.example.org/logo.gif",
                        Fact.SQUARE_LOGO, server.url() + "/icon.png"));
    }

    @ParameterizedTest
    @CsvSource({"200, neither a WordPress API nor a feed", "403, blocks Vestnik"})
    void aSiteWithNeitherIsExplained(int status, String message) {
        server.answer(Answer.of(status, "<html></html>"));
        assertThatThrownBy(() -> discover("/")).hasMessageContaining(message);
    }
}
