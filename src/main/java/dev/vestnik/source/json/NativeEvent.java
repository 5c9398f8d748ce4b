package dev.vestnik.source.json;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Article;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Video;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.EventType;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Vestnik's own format, as {@code docs/event.schema.json} describes it. */
public final class NativeEvent {
    private static final List<String> TYPES = List.of("article", "live-entry");
    private static final List<String> PUBLISHING = List.of("published");
    private static final List<String> WITHDRAWING = List.of("withdrawn", "draft");

    private NativeEvent() {}

    public static Draft read(JsonFields event) {
        return read(event, Status.of(event.word("status"), PUBLISHING, WITHDRAWING, event.findings()));
    }

    /**
     * Reads an event into a draft with the {@code given} status. If the event's {@code type} is a deletion, the draft
     * is a withdrawal whatever {@code given} is, because a deletion only repeats the status that the story had before.
     */
    static Draft read(JsonFields event, Status given) {
        EventType type = EventType.of(event.word("type"));
        Status status = type.withdraws() ? Status.WITHDRAWN : given;
        boolean isEntry = isEntry(event, type);
        checkType(event, isEntry);
        return isEntry ? entry(event, status) : article(event, articleId(event, type), status);
    }

    /**
     * Whether the event is about a live entry. If {@code type} does not say, it is when it has no title and {@code id}
     * differs from {@code articleId}. Equal ids mean the story, whose withdrawal also removes its live entries.
     */
    private static boolean isEntry(JsonFields event, EventType type) {
        JsonFields ids = event.lenient();
        boolean hasOtherId = event.has("articleId") && !Objects.equals(ids.scalar("articleId"), ids.scalar("id"));
        return switch (type.topic()) {
            case ARTICLE -> false;
            case ENTRY -> true;
            case UNSAID -> hasOtherId && ids.scalar("id") != null && !event.has("title");
            case OTHER -> hasOtherId;
        };
    }

    /** Adds a rejection if {@code type} is unknown, or a live entry has none. A withdrawal still takes effect. */
    private static void checkType(JsonFields event, boolean isEntry) {
        String type = event.text("type");
        if (type != null && !TYPES.contains(type.strip().replace('_', '-').toLowerCase(Locale.ROOT))) {
            event.findings().add(Rule.FIELD_INVALID, "type-unknown", type);
        } else if (isEntry && !event.has("type")) {
            event.findings().add(Rule.FIELD_MISSING, "entry-without-type");
        }
    }

    /**
     * Returns the story's id, which is normally the field {@code id}. The field {@code articleId} is used instead if
     * {@code id} is absent, or in a deletion with no title, where {@code id} may be the id of the event itself.
     */
    private static @Nullable String articleId(JsonFields event, EventType type) {
        event.require("id");
        String id = event.scalar("id");
        String named = event.lenient().scalar("articleId");
        return named != null && (id == null || (type.withdraws() && !event.has("title"))) ? named : id;
    }

    private static Draft article(JsonFields event, @Nullable String id, Status status) {
        Envelope envelope = envelope(event, id, null, status);
        RawFields fields = RawFields.NONE
                .with(Text.TITLE, event.text("title"))
                .with(Text.LINK, event.text("link"))
                .with(Text.MOBILE_LINK, event.text("mobileLink"))
                .with(Text.DESCRIPTION, event.text("description"))
                .withBody(body(event))
                .with(Text.AUTHOR, event.text("author"))
                .withCategories(
                        event.node("category").isArray()
                                ? event.texts("category")
                                : Stream.ofNullable(event.text("category")).toList())
                .with(Text.GENRE, event.text("genre"))
                .withTags(event.texts("tags"))
                .withRelated(event.objects(
                        "related", page -> new Article.Related(url(page), requireNonNullElse(page.text("title"), ""))))
                .with(Text.BROADCAST_FEED, event.text("broadcastFeed"))
                .with(Text.CONTENT_TYPE, event.lenient().text("contentType"));
        RawMedia media = new RawMedia(
                event.objects("images", NativeEvent::picture),
                event.objects("attachments", NativeEvent::file),
                event.objects("videos", NativeEvent::video));
        return new Draft(envelope, fields, media, event.findings().list());
    }

    private static Draft entry(JsonFields event, Status status) {
        event.require("articleId", "id");

        Envelope envelope =
                envelope(event, event.scalar("articleId"), requireNonNullElse(event.scalar("id"), ""), status);
        RawFields fields = RawFields.NONE.with(Text.LINK, event.text("link")).withBody(body(event));
        return new Draft(envelope, fields, RawMedia.NONE, event.findings().list());
    }

    private static Envelope envelope(JsonFields event, @Nullable String id, @Nullable String entryId, Status status) {
        return new Envelope(
                id,
                entryId,
                status,
                event.scalar("publishedAt"),
                event.scalar("updatedAt"),
                event.moment("embargoedUntil"),
                Set.of());
    }

    private static @Nullable Markup body(JsonFields event) {
        String format = requireNonNullElse(event.text("bodyFormat"), "html").strip();
        if (format.equalsIgnoreCase("text")) {
            return Markup.text(event.text("body"));
        }
        if (format.equalsIgnoreCase("markdown")) {
            return Markup.markdown(event.text("body"));
        }
        if (!format.equalsIgnoreCase("html")) {
            event.findings().add(Rule.FIELD_INVALID, "body-format-unknown", format);
        }
        return Markup.html(event.text("body"));
    }

    private static RawMedia.Picture picture(JsonFields image) {
        List<Enclosure> variants = new ArrayList<>(List.of(file(image)));
        variants.addAll(image.objects("variants", NativeEvent::file));
        return new RawMedia.Picture(variants);
    }

    private static Enclosure file(JsonFields file) {
        return new Enclosure(url(file), requireNonNullElse(file.text("type"), ""), file.amount("length"), file.size());
    }

    private static Video video(JsonFields video) {
        return new Video(
                video.objects(
                        "contents",
                        content -> new Video.Rendition(url(content), content.text("type"), content.flag("isDefault"))),
                video.text("player"),
                video.objects("thumbnails", thumbnail -> new Video.Thumbnail(url(thumbnail), thumbnail.size())));
    }

    /** Reads a picture's or a link's address. If it is missing, the cleaner reports that and keeps the story. */
    private static String url(JsonFields fields) {
        return requireNonNullElse(fields.text("url"), "");
    }
}
