package dev.vestnik.testing;

import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.testing.FakeSite.Answer;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** A site with a feed of teasers at /rss.xml, and a page for each story at /n/ID. A test changes it as an editor would. */
public final class FakeNewsSite implements Function<HttpExchange, Answer> {
    /** A story. Its text is HTML, its head goes into the page's head, and its item into its item of the feed. */
    public static final class Story {
        public String title;
        public String teaser;
        public String text;
        public String head = "";
        public String item = "";
        public String link;
        public Instant date;
        public boolean isListed = true;

        /** What its page answers instead of the story, if anything. */
        public Answer instead;
    }

    public final Map<Integer, Story> stories = new ConcurrentSkipListMap<>(Comparator.reverseOrder());
    public volatile String textClass = "news-text";
    public volatile String homeHead = "";

    /** With this, every reply has another number of views and another headline in its sidebar, and no ETag. */
    public volatile boolean isRestless;

    private final AtomicInteger views = new AtomicInteger();
    private final String url;

    public FakeNewsSite(FakeSite server) {
        this.url = server.url();
        server.answer(this);
    }

    public static String lead(int id) {
        return "Паром номер " + id + " вышел в первый рейс после зимней стоянки.";
    }

    public static String rest(int id) {
        return "Капитан пообещал, что к маю у причала " + id + " поставят навес и кассу.";
    }

    public Story add(int id, Instant date) {
        Story story = new Story();
        story.title = "Новость " + id + " о речной переправе";
        story.teaser = "Навигация открыта, часть " + id + ".";
        story.text = "<p>" + lead(id) + "</p><p>" + rest(id) + "</p>";
        story.link = url + "/n/" + id;
        story.date = date;
        stories.put(id, story);
        return story;
    }

    @Override
    public Answer apply(HttpExchange request) {
        String path = request.getRequestURI().getPath();
        if (path.equals("/")) {
            return Answer.of(
                    200,
                    "<!doctype html><title>Заречный вестник</title><link rel=alternate type=application/rss+xml href=/rss.xml>"
                            + homeHead);
        }
        if (path.equals("/rss.xml")) {
            return Answer.of(200, feed());
        }
        Story story = path.matches("/n/\\d+") ? stories.get(Integer.valueOf(path.substring(3))) : null;
        if (story == null || story.instead != null) {
            return story == null ? Answer.of(404, "<!doctype html><h1>Страница не найдена</h1>") : story.instead;
        }
        String page = page(story);
        String tag = '"' + Integer.toHexString(page.hashCode()) + '"';
        return tag.equals(request.getRequestHeaders().getFirst("If-None-Match"))
                ? Answer.of(304, "")
                : Answer.of(200, page, "ETag", tag);
    }

    public String page(Story story) {
        int count = isRestless ? views.incrementAndGet() : 7;
        return """
                <!doctype html><html><head><title>%1$s — Заречный вестник</title>%2$s</head><body>
                <nav><a href="/">Главная</a> <a href="/city">Город</a></nav>
                <main><h1>%1$s</h1><div class="%3$s">%4$s<p>Просмотров: %5$s</p></div>
                <section class="comments"><p><b class="author">Случайный Прохожий</b></p>
                <p>Давно пора было пустить паром, а то в объезд выходит целый час, читатель номер %5$s.</p></section></main>
                <aside><a href="/n/9%5$s">Ещё одна новость дня, под номером %5$s</a></aside>
                <footer>© Заречный вестник. Сетевое издание, 16+. Перепечатка только со ссылкой.</footer>""".formatted(story.title, story.head, textClass, story.text, count);
    }

    private String feed() {
        return stories.entrySet().stream()
                .filter(story -> story.getValue().isListed)
                .map(story ->
                        "<item><guid isPermaLink='false'>%s</guid><title>%s</title><link>%s</link><pubDate>%s</pubDate><description>%s</description>%s</item>"
                                .formatted(
                                        story.getKey(),
                                        story.getValue().title,
                                        story.getValue().link,
                                        story.getValue().date,
                                        story.getValue().teaser,
                                        story.getValue().item))
                .collect(joining(
                        "",
                        "<rss version='2.0'><channel><title>Заречный вестник</title><link>" + url + "/</link>",
                        "</channel></rss>"));
    }
}
