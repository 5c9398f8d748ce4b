package dev.vestnik.outlet;

import static java.util.Objects.requireNonNullElse;

import com.rometools.rome.feed.rss.Channel;
import dev.vestnik.model.Article;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.outlet.snapshot.Snapshot;
import dev.vestnik.outlet.snapshot.SnapshotBuilder;
import dev.vestnik.outlet.xml.RomeBeans;
import dev.vestnik.outlet.xml.RssWriter;
import dev.vestnik.window.Broadcast;
import dev.vestnik.window.Validity;
import dev.vestnik.window.Window;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Keeps one broadcast's sub-feed current: plain RSS 2.0, an item for each entry. */
final class SubFeedRenderer {
    private record Rendered(Snapshot snapshot, Validity validity) {}

    private final RssWriter writer;
    private final SnapshotBuilder<LiveEntry> builder;
    private final OnDemand<Optional<Rendered>> latest;

    SubFeedRenderer(ArticleKey key, Window window, RssWriter writer, int maxSize, Executor executor) {
        this.writer = writer;
        this.builder = new SnapshotBuilder<>(entry -> writer.item(RomeBeans.entry(entry)), maxSize);
        this.latest = new OnDemand<>(
                () -> window.broadcast(key).map(this::render),
                last -> last.isPresent() && last.get().validity().holds(),
                executor);
    }

    CompletableFuture<Optional<Snapshot>> snapshot() {
        return latest.get().thenApply(printed -> printed.map(Rendered::snapshot));
    }

    private Rendered render(Broadcast broadcast) {
        Article article = broadcast.article();
        List<LiveEntry> entries = broadcast.entries();
        Channel channel = RomeBeans.channel(
                article.title(), article.link(), requireNonNullElse(article.description(), article.title()));
        channel.setPubDate(Date.from(
                entries.isEmpty() ? article.publishedAt() : entries.get(0).publishedAt()));
        return new Rendered(
                builder.build(writer.frame(channel, List.of()), entries).snapshot(), broadcast.validity());
    }
}
