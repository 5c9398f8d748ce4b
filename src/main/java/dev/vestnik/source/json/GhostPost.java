package dev.vestnik.source.json;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Size;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.Status;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A post from Ghost: in a webhook's body, or from its Content or Admin API. */
public final class GhostPost {
    private static final List<String> PUBLISHING = List.of("published");

    /** The statuses that withdraw. A scheduled post has only a preview URL, and a sent (e-mailed) one no page. */
    private static final List<String> WITHDRAWING = List.of("draft", "scheduled", "sent");

    /** The top-level fields of webhooks that are not about a post. */
    private static final List<String> OTHERS = List.of("page", "tag", "member");

    /** Ghost's paywall mark. In a public post the mark is removed, because everyone sees what follows it. */
    private static final String PREVIEW_END = "<!--members-only-->";

    private GhostPost() {}

    /** Reads a post, or a webhook about one; null for a webhook about anything else. */
    public static @Nullable Draft read(JsonFields event) {
        if (event.node("errors").isArray()) {
            return Draft.unreadable(
                    null,
                    Rule.EVENT_MALFORMED.finding(
                            "ghost-error",
                            event.node("errors").path(0).path("message").asText()));
        }
        if (!event.has("post")) {
            boolean isOther = !event.has("id")
                    && (event.has("event") || event.isEmpty() || OTHERS.stream().anyMatch(event::has));
            return isOther ? null : post(event);
        }
        JsonFields current = event.object("post").object("current");
        if (current.has("id")) {
            return post(current);
        }
        // A deletion. Its updated_at is that of the last edit, so the record's own time is the version.
        JsonFields previous = event.object("post").object("previous");
        previous.require("id");
        return new Draft(
                Envelope.bare(previous.scalar("id"), Status.WITHDRAWN),
                RawFields.NONE,
                RawMedia.NONE,
                event.findings().list());
    }

    private static Draft post(JsonFields post) {
        post.require("id");
        Status status = Status.of(post.word("status"), PUBLISHING, WITHDRAWING, post.findings());
        boolean isPublic = "public".equalsIgnoreCase(requireNonNullElse(post.word("visibility"), "public"))
                && !"false".equals(post.word("access"))
                && !post.flag("email_only");
        Envelope envelope = new Envelope(
                post.scalar("id"),
                null,
                isPublic ? status : Status.WITHDRAWN,
                post.scalar("published_at"),
                post.scalar("updated_at"),
                null,
                Set.of());
        JsonFields optional = post.lenient();
        List<String> tags = optional.objects("tags", GhostPost::publicName);
        String html = post.text("html");
        RawFields fields = RawFields.NONE
                .with(Text.TITLE, post.text("title"))
                .with(Text.LINK, post.text("url"))
                .with(Text.DESCRIPTION, optional.text("custom_excerpt"))
                .withBody(Markup.html(html == null ? null : html.replace(PREVIEW_END, "")))
                .with(Text.AUTHOR, optional.object("primary_author").text("name"))
                .withCategories(
                        Stream.concat(Stream.ofNullable(publicName(optional.object("primary_tag"))), tags.stream())
                                .limit(1)
                                .toList())
                .withTags(tags)
                .with(Text.CANONICAL, optional.text("canonical_url"));
        List<RawMedia.Picture> cover = Stream.ofNullable(optional.text("feature_image"))
                .map(url -> new RawMedia.Picture(List.of(new Enclosure(url, "", 0, Size.UNKNOWN))))
                .toList();
        return new Draft(
                envelope,
                fields,
                new RawMedia(cover, List.of(), List.of()),
                post.findings().list());
    }

    /** The tag's name; null for an internal tag, which only the theme is meant to see. */
    private static @Nullable String publicName(JsonFields tag) {
        String name = tag.scalar("name");
        return name == null || name.startsWith("#") || "internal".equals(tag.word("visibility")) ? null : name;
    }
}
