package dev.vestnik.pipeline;

import static java.util.stream.Collectors.joining;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.testing.Event;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** For each limit, a payload just past it. The sources are desk (native) and wire (rss). */
public record Oversized(Limit limit, String source, Supplier<String> payload) {
    public static List<Oversized> all(Instant date) {
        Event story = Event.article("big", date);
        String item = "<item><title>Новость</title><link>/big</link><pubDate>" + date
                + "</pubDate><yandex:full-text>%s</yandex:full-text></item>";
        return List.of(
                new Oversized(
                        Limit.RECORD_BYTES,
                        "desk",
                        () -> story.with("extra", past(Limit.RECORD_BYTES, "x")).toString()),
                new Oversized(Limit.EVENTS, "desk", () -> past(Limit.EVENTS, Event.withdrawal("big") + "\n")),
                new Oversized(Limit.JSON_DEPTH, "desk", () -> "{\"a\":" + "[".repeat(5_000_000)),
                new Oversized(Limit.JSON_TOKENS, "desk", () -> "{\"a\":[" + "{},".repeat(3_000_000) + "{}]}"),
                new Oversized(
                        Limit.MARKUP_DEPTH,
                        "desk",
                        () -> story.with("body", "<div>".repeat(40_000) + "Текст")
                                .toString()),
                new Oversized(
                        Limit.MARKUP_DEPTH, "wire", () -> "<rss>" + item.formatted("<a>".repeat(40_000)) + "</rss>"),
                new Oversized(
                        Limit.TAGS,
                        "desk",
                        () -> story.with("body", "<br>".repeat(300_000)).toString()),
                new Oversized(Limit.TAGS, "wire", () -> "<rss>" + item.formatted("<b/>".repeat(2_000_000)) + "</rss>"),
                new Oversized(Limit.FEED_ITEMS, "wire", () -> "<rss>" + "<item>".repeat(1_500_000)),
                new Oversized(
                        Limit.SHORTCODES,
                        "desk",
                        () -> story.with("body", "а [toc] ".repeat(150_000)).toString()),
                new Oversized(
                        Limit.TEXT_LENGTH,
                        "desk",
                        () -> story.with("body", "я".repeat(5_000_000)).toString()),
                new Oversized(
                        Limit.PARAGRAPHS,
                        "desk",
                        () -> story.with("body", past(Limit.PARAGRAPHS, "я\n")).toString()),
                new Oversized(
                        Limit.LINE_LENGTH,
                        "desk",
                        () -> story.titled(past(Limit.LINE_LENGTH, "я")).toString()),
                new Oversized(
                        Limit.LIST_LENGTH,
                        "desk",
                        () -> story.with("images", Collections.nCopies(501, Map.of("url", "/a.jpg")))
                                .toString()),
                new Oversized(
                        Limit.LIST_LENGTH,
                        "desk",
                        () -> story.with(
                                        "body",
                                        IntStream.range(0, 501)
                                                .mapToObj(n -> "<img src=" + n + ".jpg>")
                                                .collect(joining()))
                                .toString()),
                new Oversized(
                        Limit.JOURNAL_BYTES,
                        "desk",
                        () -> story.with("body", "слово ".repeat(100_000)).toString()),
                // Small as it is, each of its links is resolved to thousands of characters.
                new Oversized(
                        Limit.JOURNAL_BYTES,
                        "desk",
                        () -> story.with("link", "/" + "a".repeat(3900) + "/")
                                .with("body", "<a href=b>я</a>".repeat(20_000))
                                .toString()));
    }

    private static String past(Limit limit, String unit) {
        return unit.repeat(limit.most() + 1);
    }

    @Override
    public String toString() {
        return limit + " in " + source;
    }
}
