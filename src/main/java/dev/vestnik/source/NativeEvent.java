package dev.vestnik.source;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Article;
import dev.vestnik.article.Enclosure;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Video;
import dev.vestnik.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Vestnik's own format, as {@code docs/event.schema.json} describes it. */
final class NativeEvent {
    private static final List<String> PUBLISHING = List.of("published");
    private static final List<String> WITHDRAWING = List.of("withdrawn", "draft");

    private NativeEvent() {}

    static Draft read(Fields event) {
        return read(event, Status.of(event.word("status"), PUBLISHING, WITHDRAWING, event.findings()));
    }

    static Draft read(Fields event, Status status) {
        return isEntry(event) ? entry(event, status) : article(event, status);
    }

    private static boolean isEntry(Fields event) {
        String type = event.text("type");
        if (type == null) {
            return event.has("type") && event.has("articleId");
        }
        if (type.strip().equalsIgnoreCase("article")) {
            return false;
        }
        if (type.strip().replace('_', '-').equalsIgnoreCase("live-entry")) {
            return true;
        }
        event.findings()
                .add(
                        Rule.FIELD_INVALID,
                        "the field type must be article or live-entry, but is " + Excerpt.quoted(type));
        // A withdrawal with a misspelled type must still hit the entry, not the article that shares its id.
        return event.has("articleId");
    }

    private static Draft article(Fields event, Status status) {
        event.require("id");

        Envelope envelope = envelope(event, event.scalar("id"), null, status);
        Copy copy = new Copy(
                event.text("title"),
                event.text("link"),
                event.text("mobileLink"),
                event.text("description"),
                body(event),
                event.text("author"),
                event.node("category").isArray()
                        ? event.texts("category")
                        : Stream.ofNullable(event.text("category")).toList(),
                event.text("genre"),
                event.texts("tags"),
                event.objects(
                        "related", page -> new Article.Related(url(page), requireNonNullElse(page.text("title"), ""))),
                event.text("broadcastFeed"),
                event.lenient().text("contentType"));
        Media media = new Media(
                event.objects("images", NativeEvent::picture),
                event.objects("attachments", NativeEvent::file),
                event.objects("videos", NativeEvent::video));
        return new Draft(envelope, copy, media, event.findings().list());
    }

    private static Draft entry(Fields event, Status status) {
        event.require("articleId", "id");

        Envelope envelope =
                envelope(event, event.scalar("articleId"), requireNonNullElse(event.scalar("id"), ""), status);
        Copy copy = Copy.ofEntry(event.text("link"), body(event));
        return new Draft(envelope, copy, Media.NONE, event.findings().list());
    }

    private static Envelope envelope(Fields event, @Nullable String id, @Nullable String entryId, Status status) {
        return new Envelope(
                id,
                entryId,
                status,
                event.scalar("publishedAt"),
                event.scalar("updatedAt"),
                event.moment("embargoedUntil"),
                false);
    }

    private static @Nullable Markup body(Fields event) {
        String format = requireNonNullElse(event.text("bodyFormat"), "html").strip();
        if (format.equalsIgnoreCase("text")) {
            return Markup.text(event.text("body"));
        }
        if (!format.equalsIgnoreCase("html")) {
            event.findings()
                    .add(
                            Rule.FIELD_INVALID,
                            "the field bodyFormat must be html or text, but is " + Excerpt.quoted(format));
        }
        return Markup.html(event.text("body"));
    }

    private static Media.Picture picture(Fields image) {
        List<Enclosure> variants = new ArrayList<>(List.of(file(image)));
        variants.addAll(image.objects("variants", NativeEvent::file));
        return new Media.Picture(variants);
    }

    private static Enclosure file(Fields file) {
        return new Enclosure(url(file), requireNonNullElse(file.text("type"), ""), file.amount("length"), file.size());
    }

    private static Video video(Fields video) {
        return new Video(
                video.objects(
                        "contents",
                        content -> new Video.Rendition(url(content), content.text("type"), content.flag("isDefault"))),
                video.text("player"),
                video.objects("thumbnails", thumbnail -> new Video.Thumbnail(url(thumbnail), thumbnail.size())));
    }

    /** A missing address costs the story only that picture or link, so it is left for the cleaner to report. */
    private static String url(Fields fields) {
        return requireNonNullElse(fields.text("url"), "");
    }
}
