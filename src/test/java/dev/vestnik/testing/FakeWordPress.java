package dev.vestnik.testing;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.testing.FakeSite.Answer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of WordPress's REST API that a poller uses, over posts that a test edits. */
public final class FakeWordPress implements Function<HttpExchange, Answer> {
    private static final DateTimeFormatter GMT =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss").withZone(ZoneOffset.UTC);
    private static final Pattern ROUTE = Pattern.compile("/wp/v2/(\\w+)(?:/(\\d+))?");

    /** The public posts. */
    public final NavigableMap<Integer, Event> posts = new java.util.concurrent.ConcurrentSkipListMap<>();

    /** The name of each post type, by its REST base. */
    public final Map<String, String> types = new HashMap<>(Map.of("posts", "post"));

    private final Clock clock;

    public FakeWordPress(Clock clock, int... ids) {
        this.clock = clock;
        IntStream.of(ids).forEach(this::add);
    }

    /** The post "Пост N", published and last changed a minute ago. */
    public void add(int id) {
        String date = GMT.format(clock.instant().minusSeconds(60));
        posts.put(
                id,
                Event.of("'type':'post','status':'publish','content':{'rendered':'Текст.'}")
                        .with("id", id)
                        .with("date_gmt", date)
                        .with("modified_gmt", date)
                        .with("link", Event.link(Integer.toString(id)))
                        .titled("Пост " + id));
    }

    /** Sets the members, and the date of the last change. */
    public void edit(int id, String members) {
        posts.put(id, posts.get(id).with(members).with("modified_gmt", GMT.format(clock.instant())));
    }

    public void protect(int id) {
        edit(id, "'content':{'rendered':'','protected':true}");
    }

    /** The site as it is now, for serving old copies. */
    public FakeWordPress snapshot() {
        FakeWordPress copy = new FakeWordPress(clock);
        copy.posts.putAll(posts);
        return copy;
    }

    public static Map<String, String> query(HttpExchange request) {
        return Stream.of(requireNonNullElse(request.getRequestURI().getQuery(), "")
                        .split("&"))
                .map(parameter -> parameter.split("=", 2))
                .collect(toMap(pair -> pair[0], pair -> pair[pair.length - 1], (first, last) -> last));
    }

    /** The posts that a request wants in full. */
    public static List<Integer> included(HttpExchange request) {
        return Stream.ofNullable(query(request).get("include"))
                .flatMap(ids -> Stream.of(ids.split(",")))
                .map(Integer::valueOf)
                .toList();
    }

    /** The post that a request asks about alone; 0 if none. */
    public static int askedAbout(HttpExchange request) {
        Matcher route = ROUTE.matcher(request.getRequestURI().toString());
        return route.find() && route.group(2) != null ? Integer.parseInt(route.group(2)) : 0;
    }

    @Override
    public Answer apply(HttpExchange request) {
        return answer(request.getRequestURI().getPath(), query(request));
    }

    public Answer answer(String path, Map<String, String> query) {
        String route = query.getOrDefault(
                "rest_route", path.startsWith("/wp-json") ? path.substring("/wp-json".length()) : "");
        Matcher parts = ROUTE.matcher(route);
        if (route.equals("/")) {
            return Answer.of(200, Event.of("'name':'Заречный вестник','home':'https://news.example.org'"));
        }
        if (route.equals("/wp/v2/types")) {
            return Answer.of(
                    200,
                    Event.JSON.valueToTree(types.entrySet().stream()
                            .collect(toMap(Map.Entry::getValue, type -> Map.of("rest_base", type.getKey())))));
        }
        if (!parts.matches() || !types.containsKey(parts.group(1))) {
            return Answer.of(404, route.isEmpty() ? "<html>Not found</html>" : "{\"code\":\"rest_no_route\"}");
        }
        List<String> wanted = List.of(requireNonNullElse(parts.group(2), query.getOrDefault("include", ""))
                .split(","));
        List<ObjectNode> found = posts.descendingMap().entrySet().stream()
                .filter(post -> wanted.equals(List.of(""))
                        || wanted.contains(post.getKey().toString()))
                .map(post -> tree(post.getValue()))
                .filter(post -> post.path("type").asText().equals(types.get(parts.group(1))))
                .filter(post ->
                        !query.containsKey("lang") || post.path("lang").asText().equals(query.get("lang")))
                .map(post -> query.containsKey("_fields")
                        ? post.retain(query.get("_fields").split(","))
                        : post)
                .toList();
        if (parts.group(2) != null) {
            return found.isEmpty()
                    ? Answer.of(404, "{\"code\":\"rest_post_invalid_id\"}")
                    : Answer.of(200, found.get(0));
        }
        int size = Integer.parseInt(query.getOrDefault("per_page", "10"));
        long page = Long.parseLong(query.getOrDefault("page", "1"));
        return Answer.of(
                200,
                found.stream().skip((page - 1) * size).limit(size).toList(),
                "X-WP-TotalPages",
                Integer.toString((found.size() + size - 1) / size));
    }

    private static ObjectNode tree(Event post) {
        try {
            return (ObjectNode) Event.JSON.readTree(post.bytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
