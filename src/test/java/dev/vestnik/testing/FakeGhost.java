package dev.vestnik.testing;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.testing.FakeSite.Answer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The part of Ghost's Content API that a poller uses, and a front end that can be put in private mode. */
public final class FakeGhost implements Function<HttpExchange, Answer> {
    private static final String API = "/ghost/api/content/posts/";

    public final Map<String, Event> posts = new java.util.concurrent.ConcurrentSkipListMap<>();
    public volatile boolean isPrivate;

    public static Event post(String id, String title, String url) {
        return Event.of(
                        "'published_at':'2026-09-08T11:00:00.000+00:00','updated_at':'2026-09-08T11:00:00.000+00:00','html':'<p>Текст.</p>'")
                .with("id", id)
                .with("url", url)
                .titled(title);
    }

    @Override
    public Answer apply(HttpExchange request) {
        String path = request.getRequestURI().getPath();
        if (path.equals("/ghost/api/admin/site/")) {
            return Answer.of(
                    200,
                    Event.of("'site':{'title':'Заречный вестник','url':'https://news.example.org/','version':'6.65'}"));
        }
        if (!path.startsWith(API)) {
            return isPrivate && !path.equals("/private/")
                    ? Answer.of(302, "", "Location", "/private/?r=" + path)
                    : Answer.of(200, "<html><head><meta name='generator' content='Ghost 6.65'></head></html>");
        }
        String asked =
                path.substring(API.length()) + FakeWordPress.query(request).getOrDefault("filter", "");
        List<Event> found = posts.entrySet().stream()
                .filter(post -> asked.contains("published_at") || asked.contains(post.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        return found.isEmpty() && !path.equals(API)
                ? Answer.of(404, Event.of("'errors':[{'type':'NotFoundError'}]"))
                : Answer.of(200, "{\"posts\":" + found + "}");
    }
}
