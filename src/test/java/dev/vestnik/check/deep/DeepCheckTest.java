package dev.vestnik.check.deep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.check.CheckClients;
import dev.vestnik.check.FeedCheck;
import dev.vestnik.check.HostPace;
import dev.vestnik.check.Reference;
import dev.vestnik.check.Remark;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.connector.fetch.Network;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Pictures;
import dev.vestnik.testing.Setup;
import java.net.URI;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vestnik's own feeds against a site on loopback. The name {@code localhost} stands for another host. */
class DeepCheckTest {
    private static final String TITLE = "Паром «Ёрш» № 1 — снова в рейсе";
    private static final String TEXT = "Паром вышел в первый рейс после зимней стоянки, и очередь у причала исчезла.";
    private static final String PAGE =
            "<html><head><title>Вестник</title></head><body><h1>" + TITLE + "</h1><p>" + TEXT + "</p>";
    private static final String HOME = "<html><title>Вестник</title><h1>Главное</h1><a>" + TITLE + "</a><p>" + TEXT;

    @AutoClose
    private final FakeSite site = new FakeSite();

    @AutoClose("shutdownNow")
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private final Map<String, Answer> answers = new ConcurrentHashMap<>(Map.of(
            "/", html(HOME),
            "/n/1", html(PAGE),
            "/a.jpg", Pictures.served("jpeg", 800, 600),
            "/logo.png", Pictures.served("png", 100, 40),
            "/square.png", Pictures.served("png", 180, 180)));

    private final Newsroom newsroom = new Newsroom(new Setup()
            .set("sources.desk.site", site.url())
            .set("feeds.main.link", site.url())
            .set("feeds.main.logo", site.url() + "/logo.png")
            .set("feeds.main.square-logo", site.url() + "/square.png")
            .feed("dzen", "desk")
            .set("feeds.dzen.profile", "dzen")
            .feed("channel", "desk")
            .set("feeds.channel.profile", "dzen")
            .set("feeds.channel.content-type", "news")
            .feed("sitemap", "desk")
            .set("feeds.sitemap.profile", "google-news"));

    private final String otherHost = site.url().replace("127.0.0.1", "localhost");
    private final List<Integer> progress = new ArrayList<>();
    private Hosts hosts = Hosts.of(URI.create(site.url()));
    private Duration patience = Duration.ofSeconds(60);

    private static Answer html(String page, String... headers) {
        return Answer.of(200, page, headers);
    }

    private static Answer redirect(String to) {
        return Answer.of(302, "", "Location", to);
    }

    private static Answer withHead(String element) {
        return html(PAGE.replace("</head>", element + "</head>"));
    }

    private static Answer dated(String time) {
        return withHead("<meta property=article:published_time content='" + time + "'>");
    }

    private Answer answer(HttpExchange request) {
        return answers.getOrDefault(request.getRequestURI().getPath(), Answer.of(404, ""));
    }

    private void publish(int id, String body) {
        newsroom.send(Newsroom.article(Integer.toString(id))
                .titled(TITLE)
                .with("publishedAt", "2026-09-08T14:15:00+03:00")
                .with("link", "/n/" + id)
                .with("body", body)
                .with("'images':[{'url':'/a.jpg'}]"));
    }

    @BeforeEach
    void publish() {
        site.answer(this::answer);
        publish(1, TEXT);
    }

    private List<Remark> check(List<Reference> references) throws InterruptedException {
        return new DeepCheck(hosts, new CheckClients(null, Map.of(), Network.DIRECT, patience, newsroom.clock), threads)
                .check("feed", references, (done, total) -> progress.add(done));
    }

    private List<String> check(String feed) throws InterruptedException {
        FeedCheck reader = new FeedCheck(
                newsroom.renderer(feed).feed().profile().requirements(),
                HouseStyle.plain("", null, ZoneOffset.UTC),
                newsroom.clock);
        return check(reader.check(feed, newsroom.bytes(feed), false).references()).stream()
                .map(remark -> remark.finding().toString().replace(site.url(), ""))
                .toList();
    }

    private List<Reference> logos(int count) {
        return IntStream.range(0, count)
                .<Reference>mapToObj(i -> new Reference.Logo(site.url() + "/logo.png?" + i, i + 1, false))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"main, 4", "dzen, 2", "channel, 2", "sitemap, 1"})
    void aHealthySiteIsAskedAndPasses(String feed, int requests) throws InterruptedException {
        assertThat(check(feed)).isEmpty();
        assertThat(site.requests).hasSize(requests);
        assertThat(progress).isEqualTo(IntStream.range(0, requests).boxed().toList());
    }

    static Stream<Arguments> faults() {
        byte[] jpeg = Pictures.of("jpeg", 800, 600);
        String story = "page-unavailable: /n/1 ";
        String differs = "warning page-differs: /n/1 ";
        String noindex = "warning page-noindex: /n/1 ";
        return Stream.of(
                arguments("/logo.png", Answer.of(404, ""), "rejected logo-invalid: the logo /logo.png answers 404"),
                arguments("/logo.png", Answer.of(200, "<svg/>"), "logo-invalid: the logo /logo.png is image/svg+xml"),
                arguments("/logo.png", redirect("/"), "logo-invalid: the logo /logo.png gives a web page"),
                arguments("/square.png", Pictures.served("png", 192, 192), "is 192×192, but must be 180×180"),
                arguments("/square.png", Pictures.served("gif", 180, 180), "is image/gif, but Yandex takes only"),
                arguments("/a.jpg", Answer.of(403, ""), "rejected image-unavailable: /a.jpg answers 403"),
                arguments("/a.jpg", Answer.of(200, "", "Content-Type", "image/jpeg"), "/a.jpg is not a picture"),
                arguments("/a.jpg", new Answer(200, Arrays.copyOf(jpeg, 30)), "its header is damaged or cut short"),
                arguments("/a.jpg", Answer.of(200, "?!", "Content-Encoding", "br"), "/a.jpg cannot be fetched"),
                arguments(
                        "/a.jpg",
                        Pictures.served("png", 800, 600),
                        "rejected image-type: /a.jpg is served as image/png"),
                arguments(
                        "/a.jpg",
                        new Answer(200, Pictures.of("png", 800, 600), "Content-Type", "image/jpeg"),
                        "image-type: /a.jpg is really image/png"),
                arguments("/a.jpg", Pictures.served("jpeg", 299, 299), "warning image-small: /a.jpg is 299×299"),
                arguments("/n/1", Answer.of(500, ""), "rejected " + story + "answers 500"),
                arguments("/n/1", redirect("/n/1"), story + "redirects in a circle"),
                arguments("/n/1", redirect("/"), story + "gives the home page"),
                arguments("/n/1", redirect("/?from=missing"), story + "gives the home page"),
                arguments("/n/1", html(HOME), story + "gives the home page"),
                arguments("/n/1", html("<html><meta http-equiv=refresh content='0; url=/'>"), story + "gives the home"),
                arguments("/n/1", html("<html><link rel=canonical href=/><h1>Главное</h1>"), story + "gives the home"),
                arguments("/n/1", html("<html><h1>Страница не найдена</h1><a>" + TITLE), story + "answers 200, but"),
                arguments("/n/1", redirect("/login"), story + "redirects to /login, which does not show the story"),
                arguments("/n/1", redirect("/a.jpg"), story + "is not a web page"),
                arguments(
                        "/n/1", html(PAGE.replace("снова в рейсе", "не найден")), differs + "does not show the title"),
                arguments(
                        "/n/1",
                        html(PAGE.replace(TEXT, "Паром остался у причала.")),
                        differs + "does not show the start"),
                arguments("/n/1", dated("2026-09-08T14:16:01+03:00"), differs + "states the time"),
                arguments("/n/1", dated("2026-09-08T14:15:00Z"), differs + "states the time"),
                arguments("/n/1", dated("2026-09-08 14:20"), differs + "states the time"),
                arguments("/n/1", dated("20260908T1420"), differs + "states the time"),
                arguments("/n/1", dated("2026-09-06"), differs + "states the time"),
                arguments(
                        "/n/1", html(PAGE + "<time pubdate datetime=2026-09-08T09:00Z>"), differs + "states the time"),
                arguments(
                        "/n/1",
                        withHead(
                                "<script type=application/ld+json>{\"@type\":\"NewsArticle\",\"datePublished\":\"2026-09-08T10:00:00Z\"}</script>"),
                        differs + "states the time"),
                arguments("/n/1", withHead("<meta name=robots content=NOINDEX,follow>"), noindex + "is marked"),
                arguments("/n/1", html(PAGE, "X-Robots-Tag", "googlebot: nofollow, noindex"), noindex + "is marked"),
                arguments("/n/1", withHead("<link rel=canonical href=//wire.example/1>"), noindex + "names"),
                arguments("/n/1", withHead("<meta name=yandex content=none>"), noindex + "is marked"),
                arguments(
                        "/n/1",
                        html(PAGE, "X-Robots-Tag", "bingbot: nofollow", "X-Robots-Tag", "noindex"),
                        noindex + "is marked"),
                arguments("/n/1", html(PAGE, "Link", "<//wire.example/1>; rel=canonical"), noindex + "names"),
                arguments(
                        "/n/1",
                        html(
                                PAGE,
                                "Link",
                                "</a,b>; rel=preload, <//wire.example/1>; title=\"a, b\"; REL=\"x canonical\""),
                        noindex + "names"),
                arguments(
                        "/n/1",
                        Answer.of(503, "", "Retry-After", "3600"),
                        "warning not-checked: /n/1 was not checked: the site answers 503"),
                arguments("/n/1", Answer.of(503, ""), "rejected " + story + "answers 503"),
                arguments(
                        "/n/1",
                        Answer.of(403, "<html><script>document.cookie='a=1'</script>"),
                        "warning not-checked: /n/1 was not checked: the site answers with a browser check"),
                arguments(
                        "/n/1",
                        Answer.of(429, "", "Retry-After", "3600"),
                        "warning not-checked: /n/1 was not checked: the site answers 429"),
                arguments("/n/1", html(PAGE + "<br>".repeat(100_001)), "warning not-checked"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("faults")
    void aFaultIsNamed(String path, Answer answer, String finding) throws InterruptedException {
        answers.put("/login", html("<html><h1>Вход</h1>"));
        answers.put(path, answer);
        assertThat(check("main")).singleElement().asString().contains(finding);
        assertThat(site.requests).extracting(HttpExchange::getRequestURI).doesNotHaveDuplicates();
    }

    static Stream<Arguments> lookAlikes() {
        return Stream.of(
                arguments(
                        "/a.jpg",
                        new Answer(200, PictureHeaderTest.jpegWithLargeExif(), "Content-Type", "IMAGE/JPG; q=1")),
                // Past the limit of a reply, so it passes only if the rest is not read.
                arguments("/a.jpg", new Answer(200, Arrays.copyOf(Pictures.of("jpeg", 240, 300), 8_000_000))),
                arguments("/logo.png", Pictures.served("gif", 100, 100)),
                arguments("/n/1", redirect("/n/1/")),
                arguments("/n/1", Answer.gzipped(PAGE)),
                arguments("/n/1", new Answer(200, PAGE.getBytes(Charset.forName("windows-1251")))),
                arguments(
                        "/n/1",
                        html(PAGE.replace(TITLE, "Срочно! ПАРОМ \"Ерш\"&nbsp;№1 - сно&shy;ва в рейсе.<b>фото</b>"))),
                arguments(
                        "/n/1",
                        html(PAGE.replace("<p>П", "<p>ЗАРЕЧИНСК. <b>П</b>").replace("стоянки", "стоянки<sup>1</sup>"))),
                arguments("/n/1", html("<html><title>" + TITLE + " | Вестник</title><p>" + TEXT)),
                arguments("/n/1", html(PAGE + "<p>Ошибка 404<time datetime=2020-01-01T10:00:00Z>")),
                arguments("/n/1", withHead("<link rel=canonical href=/>")),
                arguments("/n/1", withHead("<meta name=robots content='max-image-preview: none'>")),
                arguments("/n/1", html(PAGE, "X-Robots-Tag", "bingbot: nofollow, noindex")),
                arguments("/n/1", html(PAGE + "<a rel=canonical href=//wire.example/1>")),
                arguments("/n/1", html(PAGE, "Link", "<//wire.example/1>; title=\"; rel=canonical\"; rel=author")),
                arguments("/n/1", html(PAGE, "Link", "<//wire.example/1>; rel=canonical; anchor=\"/a.jpg\"")),
                arguments("/n/1", withHead("<meta http-equiv=refresh content='5; url=/n/1#top'>")),
                arguments("/n/1", dated("2026-09-08T11:15:59Z")),
                arguments("/n/1", dated("2026-09-08T16:15:00")),
                arguments("/n/1", dated("8 сентября 2026")),
                arguments("/n/1", dated("2026-09-08T00:00:00+03:00")),
                arguments("/n/1", dated("20260908T1415")),
                arguments("/n/1", dated("вчера")));
    }

    @ParameterizedTest
    @MethodSource("lookAlikes")
    void whatHealthySitesDoIsNoFault(String path, Answer answer) throws InterruptedException {
        answers.put("/n/1/", html(PAGE));
        answers.put(path, answer);
        assertThat(check("main")).isEmpty();
    }

    @Test
    void eachOutletHasItsOwnLimitsForPictures() throws InterruptedException {
        publish(1, "<p>" + TEXT + "</p><img src=/b.jpg>");
        answers.put("/a.jpg", Pictures.served("jpeg", 400, 300));
        answers.put("/b.jpg", Pictures.served("jpeg", 400, 300));
        assertThat(check("main")).isEmpty();
        assertThat(check("dzen")).singleElement().asString().contains("image-small", "480×320");
        assertThat(check("channel")).hasSize(2).allMatch(finding -> finding.endsWith("a width of 700"));
    }

    @Test
    void aStoryMayBeTheRootOfAHostIfThePageIsNamedForIt() throws InterruptedException {
        answers.put("/n/1", redirect("/"));
        answers.put("/", html(PAGE));
        assertThat(check("main")).singleElement().asString().contains("gives the home page");
        answers.put("/", html(PAGE.replace("Вестник", TITLE)));
        assertThat(check("main")).isEmpty();
    }

    @Test
    void aSitemapsPagesAreCompared() throws InterruptedException {
        answers.put("/n/1", dated("2026-09-07T14:15:00+03:00"));
        assertThat(check("sitemap")).singleElement().asString().contains("page-differs");
    }

    @Test
    void anotherHostIsNamedAndAskedOnlyIfItIsAllowed() throws InterruptedException {
        answers.put("/a.jpg", redirect(otherHost + "/gone.jpg"));
        publish(1, "<p>" + TEXT + "</p><img src=" + otherHost + "/b.jpg>");
        String host = URI.create(otherHost).getAuthority();
        hosts = hosts.and("localhost:1").orElseThrow();
        assertThat(check("main"))
                .containsExactly("warning host-skipped: " + host
                        + " was left out, with 2 of the addresses; to check them, add --host " + host);
        assertThat(site.requests)
                .noneMatch(request -> host.equals(request.getRequestHeaders().getFirst("Host")));

        hosts = hosts.and(host).orElseThrow();
        assertThat(check("main")).hasSize(2).allMatch(finding -> finding.endsWith("answers 404"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "https://example.org", "example.org/news", "*.example.org", "a b", "user@example.org"})
    void onlyANameIsAHost(String typed) {
        assertThat(Hosts.NONE.and(typed)).isEmpty();
    }

    @Test
    void aHostMayBeTypedInCyrillic() {
        assertThat(Hosts.NONE.and("Пример.рф").orElseThrow().allow(URI.create("https://xn--e1afmkfd.xn--p1ai/")))
                .isTrue();
    }

    @Test
    void aFaultThatManyShareIsReportedOnceAndAnAddressIsAskedOnce() throws InterruptedException {
        IntStream.rangeClosed(2, 20).forEach(id -> {
            publish(id, TEXT);
            answers.put("/n/" + id, redirect("/"));
        });
        answers.put("/n/1", Answer.of(500, ""));
        answers.remove("/a.jpg");
        assertThat(check("main"))
                .hasSize(3)
                .anyMatch(finding -> finding.contains("/a.jpg answers 404; and 19 more like it, at lines "))
                .anyMatch(finding -> finding.contains("not the story's own; and 18 more like it"))
                .anyMatch(finding -> finding.endsWith("/n/1 answers 500"));
        assertThat(site.requests).extracting(HttpExchange::getRequestURI).doesNotHaveDuplicates();
    }

    @Test
    void aFewRequestsAreUnderWayAtOnce() throws InterruptedException {
        AtomicInteger open = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        site.answer(request -> {
            most.accumulateAndGet(open.incrementAndGet(), Math::max);
            await().until(() -> most.get() >= DeepCheck.MOST_AT_ONCE);
            open.decrementAndGet();
            return answer(request);
        });
        assertThat(check(logos(12))).isEmpty();
        assertThat(most).hasValue(DeepCheck.MOST_AT_ONCE);
    }

    @Test
    void aRequestThatWasTooEarlyIsRepeated() throws InterruptedException {
        site.answer(request -> site.requests.size() == 1 ? Answer.of(429, "", "Retry-After", "1") : answer(request));
        assertThat(check(logos(1))).isEmpty();
        assertThat(site.requests).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            429 | 31
            503 | 3600
            403 | 3600
            429 | Fri, 01 Jan 2100 00:00:00 GMT
            """)
    void aLongPauseEndsTheRequestsToThatHostAlone(int status, String pause) throws InterruptedException {
        try (FakeSite busy = new FakeSite()) {
            busy.answer(Answer.of(status, "", "Retry-After", pause));
            List<Reference> references = new ArrayList<>();
            IntStream.range(0, 50).forEach(i -> references.add(new Reference.Logo(busy.url() + "/" + i, i, false)));
            references.addAll(logos(5));
            assertThat(check(references))
                    .allMatch(remark -> remark.finding().rule().equals("not-checked"))
                    .anyMatch(remark -> remark.finding().message().contains("asked for a pause of"));
            assertThat(busy.requests).hasSizeLessThanOrEqualTo(DeepCheck.MOST_AT_ONCE);
            assertThat(site.requests).hasSize(5);
        }
    }

    @Test
    void afterALongPauseNoMoreLogosAreMeasured() throws InterruptedException {
        site.answer(Answer.of(503, "", "Retry-After", "3600"));
        LogoCheck logos = new LogoCheck(
                PollSettings.of(URI.create(site.url()), SiteAccess.OPEN).client(newsroom.clock));
        assertThat(List.of(
                        logos.measure(site.url() + "/logo.png", false),
                        logos.measure(site.url() + "/square.png", true)))
                .extracting(LogoCheck.Measurement::fit)
                .containsOnly(LogoCheck.Fit.NOT_MEASURED);
        assertThat(site.requests).hasSize(1);
    }

    @Test
    void aHostThatNeverAnswersIsGivenUp() throws InterruptedException {
        CompletableFuture<Answer> never = new CompletableFuture<>();
        site.answer(request -> never.join());
        patience = Duration.ofMillis(50);
        List<Remark> remarks = check(logos(100));
        never.complete(Answer.of(503, ""));
        assertThat(remarks)
                .extracting(remark -> remark.finding().rule())
                .containsExactly("logo-invalid", "not-checked");
        assertThat(site.requests).hasSizeLessThan(HostPace.MOST_FAILURES + DeepCheck.MOST_AT_ONCE);
    }
}
