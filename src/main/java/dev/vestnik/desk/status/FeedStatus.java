package dev.vestnik.desk.status;

import static java.util.Objects.requireNonNull;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.outlet.SubFeedAddress;
import dev.vestnik.window.Broadcast;
import dev.vestnik.window.Placement;
import dev.vestnik.window.Window;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A feed at a glance.
 *
 * @param cut the stories that any limit keeps out
 * @param cutBySize those of them that {@code max-size} keeps out
 * @param days the exported stories by their day in the feed's zone, oldest first
 * @param thisReplica what only this replica knows; all else is the same on each
 */
public record FeedStatus(
        String name,
        String outlet,
        boolean isRss,
        String title,
        String url,
        int items,
        int bytes,
        int maxSize,
        long cut,
        long cutBySize,
        long scheduled,
        List<Day> days,
        List<Live> broadcasts,
        ThisReplica thisReplica) {
    public record Day(LocalDate date, long stories) {}

    public record Live(
            String source,
            String id,
            String title,
            String url,
            int entries,
            @Nullable Instant lastEntry) {}

    public record ThisReplica(@Nullable Instant lastYandexPoll) {}

    static FeedStatus of(FeedRenderer renderer, Window window, Instant now, @Nullable Instant lastYandexPoll) {
        Feed feed = renderer.feed();
        RenderedFeed rendered = renderer.rendered().join();
        Map<LocalDate, Long> perDay = rendered.exported().stream()
                .collect(Collectors.groupingBy(
                        story -> LocalDate.ofInstant(
                                requireNonNull(story.listing()).article().publishedAt(), feed.timeZone()),
                        Collectors.counting()));
        List<Day> days = LocalDate.ofInstant(now.minus(feed.scope().window()), feed.timeZone())
                .datesUntil(LocalDate.ofInstant(now, feed.timeZone()).plusDays(1))
                .map(date -> new Day(date, perDay.getOrDefault(date, 0L)))
                .toList();
        Set<ArticleKey> onAir = new HashSet<>(rendered.broadcasts().values());
        List<Live> broadcasts = rendered.exported().stream()
                .map(Placement::key)
                .filter(onAir::contains)
                .flatMap(key -> window.broadcast(key).map(broadcast -> live(feed, key, broadcast)).stream())
                .toList();
        return new FeedStatus(
                feed.name(),
                feed.profile().outlet(),
                feed.profile().requirements().isRss(),
                feed.masthead().title(),
                feed.url(),
                rendered.exported().size(),
                rendered.snapshot().plain().size(),
                feed.maxSize(),
                rendered.cut().size(),
                rendered.cutBySize(),
                renderer.scheduled(),
                days,
                broadcasts,
                new ThisReplica(lastYandexPoll));
    }

    /** The most stories exported on any one day, but at least 1. It is the top of the daily chart's scale. */
    public long busiestDay() {
        return Math.max(1, days.stream().mapToLong(Day::stories).max().orElse(0));
    }

    private static Live live(Feed feed, ArticleKey key, Broadcast broadcast) {
        List<LiveEntry> entries = broadcast.entries();
        return new Live(
                key.source(),
                key.id(),
                broadcast.article().title(),
                SubFeedAddress.of(feed, key),
                entries.size(),
                entries.isEmpty() ? null : entries.get(0).publishedAt());
    }
}
