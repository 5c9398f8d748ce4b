package dev.vestnik.connector.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.SettableClock;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.TlsSite;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteClientTest {
    private static final String TEXT = "Паром ушёл. ".repeat(20);

    @AutoClose
    private final FakeSite site = new FakeSite();

    /** The settings are keys under poll, and their values, in turn. */
    private static SiteClient client(String url, String... settings) {
        Setup setup = new Setup().set("sources.desk.poll.url", url);
        for (int i = 0; i < settings.length; i += 2) {
            setup.set("sources.desk.poll." + settings[i], settings[i + 1]);
        }
        return setup.settings().connectors().get(0).poll().client(new SettableClock(Newsroom.START));
    }

    private Reply get(String... settings) throws SiteFault, InterruptedException {
        return client(site.url(), settings).get(URI.create(site.url() + "/rss"));
    }

    private static String header(HttpExchange request, String name) {
        return String.join(" | ", request.getRequestHeaders().getOrDefault(name, List.of()));
    }

    @Test
    void configuredHeadersReplaceVestniksOwn() throws Exception {
        get("headers.user-agent", "Robot/1", "headers.X-Pass", "a, b");
        assertThat(Stream.of("User-Agent", "X-Pass").map(name -> header(site.requests.get(0), name)))
                .containsExactly("Robot/1", "a, b");
        assertThat(header(site.requests.get(0), "Accept")).contains("application/json", "*/*");
    }

    @Test
    void cookiesAreKeptUntilTheyAreForgottenAndAConfiguredOneWins() throws Exception {
        site.answer(request -> header(request, "Cookie").contains("seen=1")
                ? Answer.of(200, header(request, "Cookie"))
                : Answer.of(
                        307,
                        "",
                        "Location",
                        "/rss",
                        "Set-Cookie",
                        "seen=1; Path=/",
                        "Set-Cookie",
                        "host=no",
                        "Set-Cookie",
                        "old=; Max-Age=0"));
        SiteClient client = client(site.url(), "headers.Cookie", "host=ok");
        URI feed = URI.create(site.url() + "/rss");
        assertThat(client.get(feed).body()).asString().isEqualTo("host=ok; seen=1");
        client.get(feed);
        assertThat(site.requests).hasSize(3);
        client.forgetCookies();
        client.get(feed);
        assertThat(site.requests).hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void deflateIsReadWithAndWithoutItsHeader(boolean isBare) throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(Deflater.DEFAULT_COMPRESSION, isBare))) {
            out.write(TEXT.getBytes(UTF_8));
        }
        site.answer(new Answer(200, packed.toByteArray(), "Content-Encoding", "Deflate"));
        assertThat(get().body()).asString(UTF_8).isEqualTo(TEXT);
        site.answer(
                new Answer(200, Arrays.copyOf(packed.toByteArray(), packed.size() / 2), "Content-Encoding", "deflate"));
        assertThatThrownBy(this::get).hasMessageContaining("broken or cut short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            120                             |                               | 120
            Tue, 08 Sep 2026 12:02:00 GMT   |                               | 120
            Tuesday, 08-Sep-26 12:02:00 GMT |                               | 120
            Tue Sep  8 12:02:00 2026        |                               | 120
            Fri, 08 Sep 2026 15:02:00 +0300 | yesterday                     | 120
            Tue Sep  8 11:02:00 2026        | Tue, 08 Sep 2026 11:00:00 GMT | 120
            Tue, 08 Sep 2026 11:00:00 GMT   |                               | 0
            soon                            |                               | 0
            999999999                       |                               | 86400
            """)
    void everyFormOfRetryAfterIsRead(String after, String siteTime, long seconds) {
        HttpHeaders headers = HttpHeaders.of(
                Map.of(
                        "Retry-After",
                        List.of(after),
                        "Date",
                        Stream.ofNullable(siteTime).toList()),
                (name, value) -> true);
        assertThat(new Reply(URI.create(site.url()), 503, headers, new byte[0], Newsroom.START, Secrets.NONE)
                        .fault()
                        .pause())
                .hasSeconds(seconds);
    }

    @ParameterizedTest
    @CsvSource({
        "http://news.example.org, http://www.news.example.org/a, true",
        "https://www.news.example.org, https://news.example.org/a, true",
        "http://news.example.org, https://www.news.example.org/a, true",
        "https://news.example.org, http://news.example.org/a, false",
        "https://news.example.org, https://feeds.news.example.org/a, false",
        "https://news.example.org, https://news.example.org:8443/a, false"
    })
    void aHostIsTheSameWithOrWithoutWww(String home, URI address, boolean mayAsk) {
        assertThat(client(home).mayAsk(address)).isEqualTo(mayAsk);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            <html><script>document.cookie='a=1';location.reload()</script></html>                           ¦ true
            <!DOCTYPE html><title>One moment</title><script src="/.well-known/challenge.js"></script>       ¦ true
            <script>document.cookie = "a=1"</script>                                                        ¦ true
            <html><link rel=alternate href=/rss><script>document.cookie='a=1'</script></html>               ¦ false
            <html><script src=/app.js></script><div id=app></div></html>                                    ¦ false
            [{"content":"<html><script>document.cookie='a=1'</script>"}]                                    ¦ false
            """)
    void aBrowserCheckIsToldFromAPage(String body, boolean isCheck) throws Exception {
        site.answer(Answer.of(200, body));
        assertThat(get().isBrowserCheck()).isEqualTo(isCheck);
    }

    @Test
    void aProxyGetsTheRequestAndItsOwnLogin() throws Exception {
        try (FakeSite proxy = new FakeSite()) {
            proxy.answer(
                    request -> Answer.of(200, request.getRequestURI() + " " + header(request, "Proxy-Authorization")));
            assertThat(get("proxy", proxy.url().replace("//", "//user:p%40ss@")).body())
                    .asString()
                    .isEqualTo(site.url() + "/rss Basic dXNlcjpwQHNz");
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void aPrivateAuthorityIsTrustedOnlyWithItsFile() throws Exception {
        try (TlsSite secure = new TlsSite(TEXT)) {
            URI url = URI.create(secure.url());
            assertThatThrownBy(() -> client(secure.url()).get(url)).hasMessageContaining("poll.ca-file");
            assertThat(client(secure.url(), "ca-file", secure.certificate.toString())
                            .get(url)
                            .body())
                    .asString(UTF_8)
                    .isEqualTo(TEXT);
        }
    }

    @Test
    void anEchoedHeaderOrPasswordIsNotQuoted() throws Exception {
        site.answer(request ->
                Answer.of(200, header(request, "X-Pass") + " is wrong for " + header(request, "Authorization")));
        assertThat(get("headers.X-Pass", "open-sesame", "username", "robot", "password", "hunter22")
                        .unexpected("a feed"))
                .hasMessageContaining("\"*** is wrong for ***\"");
    }
}
