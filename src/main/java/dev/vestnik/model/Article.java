package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A cleaned story. Its strings are plain text and its addresses absolute.
 *
 * @param categories as the source lists them; the first is the story's category
 * @param broadcastFeed the address of a sub-feed that the source serves itself
 * @param contentType where an outlet is to show the story, in that outlet's terms and in lower case
 * @param markers labels that the source lists as categories but that are not real ones, such as its default category;
 *     null if there are none. They are never rendered, but a feed's category filters match them.
 * @param noindex why Google is not to index its page; null if it may
 */
public record Article(
        String title,
        String link,
        @Nullable String mobileLink,
        Instant publishedAt,
        @Nullable String description,
        List<Block> body,
        @Nullable String author,
        List<String> categories,
        @Nullable Genre genre,
        List<String> tags,
        List<Enclosure> enclosures,
        List<Video> videos,
        List<Related> related,
        @Nullable String broadcastFeed,
        @Nullable String contentType,
        @Nullable List<String> markers,
        @Nullable Noindex noindex)
        implements Content {

    public enum Noindex {
        MARKED,
        CANONICAL_ELSEWHERE
    }

    public record Related(String url, String title) {
        public Related {
            requireNonNull(url, "url");
            requireNonNull(title, "title");
        }
    }

    public Article {
        requireNonNull(title, "title");
        requireNonNull(link, "link");
        requireNonNull(publishedAt, "publishedAt");
        body = List.copyOf(body);
        categories = List.copyOf(categories);
        tags = List.copyOf(tags);
        enclosures = List.copyOf(enclosures);
        videos = List.copyOf(videos);
        related = List.copyOf(related);
    }

    public @Nullable String category() {
        return categories.isEmpty() ? null : categories.get(0);
    }

    /** Whether it is a broadcast that gets a sub-feed from Vestnik even before it has an entry. */
    public boolean awaitsEntries() {
        return genre == Genre.ONLINE && broadcastFeed == null;
    }

    /** The body as plain text. It is empty in a photo or video report that came without any. */
    public String text() {
        return Block.text(body);
    }

    /** A copy without the links, related or within the text, whose URL {@code isHidden} accepts. */
    public Article withoutLinks(Predicate<String> isHidden) {
        return with(
                publishedAt,
                body.stream()
                        .map(block -> block instanceof Paragraph paragraph ? paragraph.withoutLinks(isHidden) : block)
                        .toList(),
                related.stream().filter(page -> !isHidden.test(page.url())).toList(),
                categories);
    }

    public Article dated(Instant date) {
        return with(date, body, related, categories);
    }

    public Article filedUnder(List<String> names) {
        return with(publishedAt, body, related, names);
    }

    private Article with(Instant date, List<Block> blocks, List<Related> pages, List<String> names) {
        return new Article(
                title,
                link,
                mobileLink,
                date,
                description,
                blocks,
                author,
                names,
                genre,
                tags,
                enclosures,
                videos,
                pages,
                broadcastFeed,
                contentType,
                markers,
                noindex);
    }

    /** A copy without the body, description, author, tags, media, related and mobile links, for an expired story. */
    public Article summary() {
        return new Article(
                title,
                link,
                null,
                publishedAt,
                null,
                List.of(),
                null,
                categories,
                genre,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                broadcastFeed,
                contentType,
                markers,
                noindex);
    }
}
