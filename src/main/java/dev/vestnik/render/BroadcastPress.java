package dev.vestnik.render;

import static java.util.Objects.requireNonNullElse;

import com.rometools.rome.feed.rss.Channel;
import dev.vestnik.article.Article;
import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.LiveEntry;
import dev.vestnik.window.Broadcast;
import dev.vestnik.window.Validity;
import dev.vestnik.window.Window;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Keeps one broadcast's sub-feed current: plain RSS 2.0, an item for each entry. */
final class BroadcastPress {
    private record Printed(Snapshot snapshot, Validity validity) {}

    private final RssWriter writer;
    private final Binder<LiveEntry> binder;
    private final Latest<Optional<Printed>> latest;

    BroadcastPress(ArticleKey key, Window window, RssWriter writer, int maxSize, Executor executor) {
        this.writer = writer;
        this.binder = new Binder<>(entry -> writer.item(Beans.entry(entry)), maxSize);
        this.latest = new Latest<>(
                () -> window.broadcast(key).map(this::print),
                last -> last.isPresent() && last.get().validity().holds(),
                executor);
    }

    CompletableFuture<Optional<Snapshot>> snapshot() {
        return latest.get().thenApply(printed -> printed.map(Printed::snapshot));
    }

    private Printed print(Broadcast broadcast) {
        Article article = broadcast.article();
        List<LiveEntry> entries = broadcast.entries();
        Channel channel = Beans.channel(
                article.title(), article.link(), requireNonNullElse(article.description(), article.title()));
        channel.setPubDate(Date.from(
                entries.isEmpty() ? article.publishedAt() : entries.get(0).publishedAt()));
        return new Printed(
                binder.bind(writer.frame(channel, List.of()), entries).snapshot(), broadcast.validity());
    }
}
