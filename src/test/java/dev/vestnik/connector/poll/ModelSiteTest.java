package dev.vestnik.connector.poll;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.testing.FakeGhost;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.FakeWordPress;
import dev.vestnik.testing.Newsroom;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An editor publishes, corrects and withdraws at random, on a site that fails single posts, serves old copies and answers
 * wrong 304s, while the poller restarts and the intake stalls. A cache keeps copies by address, for any time. Besides,
 * any round may see the whole site as it once was, though not two rounds running.
 */
class ModelSiteTest {
    private static final int ROUNDS = 40;
    private static final int FEED_LENGTH = 8;

    private final NavigableMap<Integer, Integer> versions = new TreeMap<>();
    private final Map<Integer, Instant> published = new HashMap<>();
    private final Map<Integer, Instant> modified = new HashMap<>();
    private final List<Function<HttpExchange, Answer>> copies = new ArrayList<>();
    private final Map<URI, Answer> cache = new ConcurrentHashMap<>();
    private final Set<Integer> broken = ConcurrentHashMap.newKeySet();

    /** The newest version of each story that the feed has had, and those that have left it after their withdrawal. */
    private final Map<Integer, Integer> shown = new HashMap<>();

    private final Set<Integer> left = new HashSet<>();
    private final Set<Integer> withdrawn = new HashSet<>();

    static Stream<Arguments> seeds() {
        return Stream.of("wordpress", "ghost", "rss")
                .flatMap(format -> IntStream.range(0, Integer.getInteger("seeds", 15))
                        .mapToObj(seed -> Arguments.of(format, seed)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aWithdrawnStoryNeverReturnsAndTheFeedComesToEqualTheSite(String format, int seed) {
        Random random = new Random(seed);
        String[] settings = switch (format) {
            case "rss" -> new String[] {"poll.withdraw-missing", "true"};
            case "ghost" -> new String[] {"poll.key", "0123456789"};
            default -> new String[0];
        };
        try (PolledNewsroom polled = new PolledNewsroom(format, settings)) {
            for (int id = 1; id <= 4; id++) {
                add(id, Newsroom.START.minusSeconds(300 - 60 * id));
            }
            polled.site.answer(copy(format, polled));
            polled.round();
            boolean wasOld = false;
            for (int round = 0; round < ROUNDS; round++) {
                edit(random, polled.newsroom.clock.instant().plusSeconds(10));
                Function<HttpExchange, Answer> present = copy(format, polled);
                wasOld = !wasOld && random.nextInt(4) == 0;
                polled.site.answer(misbehaving(wasOld ? copies.get(random.nextInt(copies.size())) : present, random));
                switch (random.nextInt(20)) {
                    case 0 -> polled.restart();
                    case 1 -> polled.stall();
                    case 2, 3, 4, 5, 6 -> polled.resume();
                    default -> {}
                }
                polled.round();
                checkNothingReturned(polled);
            }
            polled.resume();
            polled.site.answer(copy(format, polled));
            for (int round = 0; round < 10; round++) {
                polled.round();
                checkNothingReturned(polled);
            }
            assertThat(polled.round())
                    .containsExactlyInAnyOrderElementsOf(
                            versions.keySet().stream().map(this::title).toList());
            assertThat(polled.published).isZero();
        }
    }

    /** The editor touches only the newest stories, since a feed shows nothing of those that have rolled off. */
    private void edit(Random random, Instant now) {
        List<Integer> recent = versions.descendingKeySet().stream()
                .limit(Math.min(3, versions.size() - 2L))
                .toList();
        int action = random.nextInt(10);
        if (action < 2 || recent.isEmpty()) {
            add(published.size() + 1, now);
            return;
        }
        int id = recent.get(random.nextInt(recent.size()));
        if (action < 4) {
            versions.merge(id, 1, Integer::sum);
            modified.put(id, now);
        } else if (action == 4) {
            versions.remove(id);
            withdrawn.add(id);
        }
    }

    private void add(int id, Instant at) {
        versions.put(id, 1);
        published.put(id, at);
        modified.put(id, at);
    }

    private String title(int id) {
        return "Пост " + id + " версии " + versions.get(id);
    }

    private void checkNothingReturned(PolledNewsroom polled) {
        Map<Integer, Integer> now = polled.newsroom.feed().titles().stream()
                .map(title -> title.split(" ", -1))
                .collect(toMap(words -> Integer.valueOf(words[1]), words -> Integer.valueOf(words[3])));
        assertThat(now.keySet().stream().filter(left::contains))
                .as("withdrawn stories that are back")
                .isEmpty();
        now.forEach((id, version) ->
                assertThat(version).as("the version of " + id).isGreaterThanOrEqualTo(shown.getOrDefault(id, 1)));
        shown.putAll(now);
        // While the intake is stalled, a version from before the withdrawal may still be on its way.
        withdrawn.stream()
                .filter(id -> !polled.isStalled && shown.containsKey(id) && !now.containsKey(id))
                .forEach(left::add);
    }

    private Function<HttpExchange, Answer> misbehaving(Function<HttpExchange, Answer> site, Random random) {
        broken.clear();
        published.keySet().stream().filter(id -> random.nextInt(6) == 0).forEach(broken::add);
        if (random.nextInt(4) == 0) {
            cache.clear();
        }
        boolean saysUnchanged = random.nextInt(3) == 0;
        Answer failure = Answer.of(List.of(401, 403, 404, 500, 200).get(random.nextInt(5)), "<html>No</html>");
        return request -> {
            String address = request.getRequestURI().toString();
            boolean namesBroken = broken.stream()
                            .anyMatch(id -> address.contains(ghostId(id)) || FakeWordPress.askedAbout(request) == id)
                    || (address.contains("/wp/v2")
                            && FakeWordPress.included(request).stream().anyMatch(broken::contains));
            if (namesBroken) {
                return failure;
            }
            return saysUnchanged && request.getRequestHeaders().containsKey("If-None-Match")
                    ? Answer.of(304, "")
                    : cache.computeIfAbsent(request.getRequestURI(), any -> site.apply(request));
        };
    }

    /** The site as it is now. It is kept, to be served later as an old copy. */
    private Function<HttpExchange, Answer> copy(String format, PolledNewsroom polled) {
        FakeWordPress wordPress = new FakeWordPress(polled.newsroom.clock);
        FakeGhost ghost = new FakeGhost();
        StringJoiner items = new StringJoiner("", "<rss><channel>", "</channel></rss>");
        for (int id : versions.descendingKeySet()) {
            wordPress.add(id);
            wordPress.posts.compute(
                    id,
                    (same, post) -> post.titled(title(id))
                            .with("date_gmt", published.get(id).toString())
                            .with("modified_gmt", modified.get(id).toString()));
            ghost.posts.put(
                    ghostId(id),
                    FakeGhost.post(ghostId(id), title(id), "/n/" + id)
                            .with("published_at", published.get(id).toString())
                            .with("updated_at", modified.get(id).toString()));
            if (versions.tailMap(id).size() <= FEED_LENGTH) {
                items.add(
                        "<item><title>%s</title><link>/n/%s</link><pubDate>%s</pubDate><yandex:full-text>Текст.</yandex:full-text></item>"
                                .formatted(title(id), id, published.get(id)));
            }
        }
        Answer feed = Answer.of(
                200,
                items,
                "ETag",
                "\"" + items.toString().hashCode() + "\"",
                "Last-Modified",
                DateTimeFormatter.RFC_1123_DATE_TIME.format(
                        polled.newsroom.clock.instant().atOffset(ZoneOffset.UTC)));
        copies.add(format.equals("rss") ? request -> feed : format.equals("ghost") ? ghost : wordPress);
        return copies.get(copies.size() - 1);
    }

    private static String ghostId(int id) {
        return "%024x".formatted(id);
    }
}
