package dev.vestnik.connector.poll.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.html.HtmlTags;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.data.LiveBlog;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Genre;
import dev.vestnik.model.Video;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** Writes the native events of a story, from its feed's item and its page. The item's word counts where both have one. */
final class PageEvents {
    private PageEvents() {}

    /**
     * The event of the story itself.
     *
     * @param page null if the page was not read, and the item has the whole text
     * @param cover the address of the page's picture for the story; empty if it has none
     */
    static byte[] article(ListedStory item, PageAnswer.@Nullable Read page, String cover) {
        RawFields fields = item.fields();
        FoundStory story = page == null ? FoundStory.without() : page.story();
        ObjectNode event = JsonNodeFactory.instance.objectNode().put("id", item.id());
        put(event, "title", fields.get(Text.TITLE), story.headline());
        put(event, "link", item.link(), fields.get(Text.LINK));
        put(event, "publishedAt", Objects.toString(item.publishedAt(), null), story.publishedAt());
        put(event, "mobileLink", fields.get(Text.MOBILE_LINK));
        put(event, "description", fields.get(Text.DESCRIPTION));
        put(event, "author", fields.get(Text.AUTHOR), fields.get(Text.SECOND_AUTHOR), story.author());
        put(event, "genre", story.liveBlog() == null ? fields.get(Text.GENRE) : Genre.ONLINE.label());
        put(event, "broadcastFeed", fields.get(Text.BROADCAST_FEED));
        put(event, "contentType", fields.get(Text.CONTENT_TYPE));
        (fields.categories().isEmpty() && !story.category().isEmpty() ? List.of(story.category()) : fields.categories())
                .forEach(name -> event.withArrayProperty("category").add(name));
        fields.tags().forEach(tag -> event.withArrayProperty("tags").add(tag));
        fields.related()
                .forEach(related -> event.withArrayProperty("related")
                        .addObject()
                        .put("url", related.url())
                        .put("title", related.title()));
        putBody(event, fields.body(), story, fields.get(Text.DESCRIPTION) == null);
        putMedia(event, item.media(), cover.isEmpty() ? fields.get(Text.THUMBNAIL) : cover);
        if (page != null) {
            putNotes(event.putObject("page"), page, fields.body() == null);
        }
        return bytes(event);
    }

    static byte[] entry(String articleId, LiveBlog.Update update) {
        ObjectNode event = entry(articleId, update.id());
        put(event, "publishedAt", update.publishedAt());
        put(event, "link", update.link());
        // Many sites make an update's headline from its first words.
        String start = update.headline().replaceFirst("(?:\\.{3}|…)$", "");
        boolean isRepeated =
                start.isEmpty() || Jsoup.parse(update.body()).text().startsWith(start);
        return bytes(
                event.put("body", isRepeated ? update.body() : "<p>" + update.headline() + "</p>" + update.body()));
    }

    static byte[] entryWithdrawal(String articleId, String id) {
        return bytes(entry(articleId, id).put("status", "withdrawn"));
    }

    private static ObjectNode entry(String articleId, String id) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("type", "live-entry")
                .put("articleId", articleId)
                .put("id", id);
    }

    private static void putBody(ObjectNode event, @Nullable Markup own, FoundStory story, boolean lacksDescription) {
        if (own == null) {
            // A live blog may have nothing but its updates, and an item of a feed needs some text.
            boolean isBare = story.liveBlog() != null
                    && lacksDescription
                    && !Jsoup.parse(story.html()).hasText();
            event.put("body", isBare ? newestUpdate(requireNonNull(story.liveBlog())) : story.html());
        } else if (own.kind() == Markup.Kind.HTML
                || HtmlTags.firstIn(CharacterReferences.decoded(own.value())).isPresent()) {
            event.put("body", own.value());
        } else {
            event.put("body", CharacterReferences.decoded(own.value())).put("bodyFormat", "text");
        }
    }

    private static String newestUpdate(LiveBlog blog) {
        return blog.updates().stream()
                .max(comparing(LiveBlog.Update::publishedAt))
                .map(LiveBlog.Update::body)
                .orElse("");
    }

    private static void putMedia(ObjectNode event, RawMedia media, @Nullable String cover) {
        for (RawMedia.Picture picture : media.pictures()) {
            ObjectNode image =
                    file(event.withArrayProperty("images"), picture.variants().get(0));
            picture.variants().stream().skip(1).forEach(variant -> file(image.withArrayProperty("variants"), variant));
        }
        if (cover != null
                && media.pictures().isEmpty()
                && media.attachments().stream().noneMatch(Enclosure::isImage)) {
            event.withArrayProperty("images").addObject().put("url", cover);
        }
        media.attachments().forEach(attachment -> file(event.withArrayProperty("attachments"), attachment));
        for (Video video : media.videos()) {
            ObjectNode written = event.withArrayProperty("videos").addObject().put("player", video.player());
            video.contents()
                    .forEach(content -> written.withArrayProperty("contents")
                            .addObject()
                            .put("url", content.url())
                            .put("type", content.type())
                            .put("isDefault", content.isDefault()));
            video.thumbnails()
                    .forEach(thumbnail -> file(
                            written.withArrayProperty("thumbnails"),
                            new Enclosure(thumbnail.url(), "", 0, thumbnail.size())));
        }
    }

    private static void putNotes(ObjectNode notes, PageAnswer.Read page, boolean isTextFromPage) {
        put(notes, "robots", page.robots());
        put(notes, "canonical", page.canonical());
        if (isTextFromPage) {
            put(notes, "base", page.base());
            notes.put("cutShort", page.story().is(Trait.CUT_SHORT));
            notes.put("partlyPaid", page.story().is(Trait.PARTLY_PAID));
            notes.put("selectorMissed", page.story().is(Trait.SELECTOR_MISSED));
        }
    }

    private static ObjectNode file(ArrayNode list, Enclosure file) {
        ObjectNode written = list.addObject().put("url", file.url());
        put(written, "type", file.type());
        Map<String, Long> amounts = new TreeMap<>(
                Map.of("length", file.length(), "width", (long) file.size().width(), "height", (long)
                        file.size().height()));
        amounts.values().removeIf(amount -> amount <= 0);
        amounts.forEach(written::put);
        return written;
    }

    /** Writes the first of the values that is not blank, if any. */
    private static void put(ObjectNode event, String field, @Nullable String... values) {
        Stream.of(values)
                .filter(value -> value != null && !value.isBlank())
                .findFirst()
                .ifPresent(value -> event.put(field, value));
    }

    private static byte[] bytes(ObjectNode event) {
        return event.toString().getBytes(UTF_8);
    }
}
