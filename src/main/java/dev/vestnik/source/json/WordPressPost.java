package dev.vestnik.source.json;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Genre;
import dev.vestnik.model.Size;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.Status;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A post from WordPress's REST API, with or without {@code _embed}, or the reply to its deletion. */
public final class WordPressPost {
    private static final List<String> PUBLIC = List.of("publish", "future");

    private static final Pattern REVISION_SLUG = Pattern.compile("\\d+-(?:revision|autosave)-v\\d+");

    private WordPressPost() {}

    public static Draft read(JsonFields post) {
        if (post.has("deleted") && post.has("previous")) {
            // Its `modified` is that of the last edit, not of the deletion, so the record's own time is the version.
            JsonFields previous = post.object("previous");
            previous.require("id");
            return new Draft(
                    Envelope.bare(previous.scalar("id"), Status.WITHDRAWN),
                    RawFields.NONE.with(Text.LINK, previous.text("link")),
                    RawMedia.NONE,
                    post.findings().list());
        }
        if (!post.has("id") && post.has("code") && post.has("message")) {
            return Draft.unreadable(
                    null, Rule.EVENT_MALFORMED.finding("wordpress-error", post.word("code"), post.word("message")));
        }
        post.require("id");
        // What is embedded may be an error object, or an empty array in an object's place. Neither is the post's fault.
        JsonFields embedded = post.lenient().object("_embedded");
        RawFields fields = RawFields.NONE
                .with(Text.TITLE, rendered(post, "title"))
                .with(Text.LINK, post.text("link"))
                .with(Text.DESCRIPTION, rendered(post, "excerpt"))
                .withBody(Markup.html(rendered(post, "content")))
                .with(
                        Text.AUTHOR,
                        embedded.objects("author", author -> author.text("name")).stream()
                                .findFirst()
                                .orElse(null))
                .withCategories(terms(embedded, "category"))
                .with(Text.GENRE, "gallery".equalsIgnoreCase(post.word("format")) ? Genre.PHOTOGALLERY.label() : null)
                .withTags(terms(embedded, "post_tag"))
                .with(Text.BYLINE, byline(post.lenient()))
                .with(
                        Text.POST_TYPE,
                        "post".equals(post.word("type")) ? null : post.lenient().text("type"));
        warnOfUnreadCover(embedded, post.findings());
        RawMedia media =
                new RawMedia(embedded.objects("wp:featuredmedia", WordPressPost::picture), List.of(), List.of());
        return new Draft(
                envelope(post),
                withIndexing(fields, post.lenient()),
                media,
                post.findings().list());
    }

    /** The authors' names that guest-author plug-ins list apart from the uploading account; null if none. */
    private static @Nullable String byline(JsonFields post) {
        String names = Stream.of("authors", "coauthors")
                .flatMap(field -> post.objects(field, author -> author.text("display_name")).stream())
                .filter(name -> !name.isBlank())
                .distinct()
                .collect(joining(", "));
        return names.isEmpty() ? null : names;
    }

    /** Adds the robots directive and the canonical URL that Yoast SEO or All in One SEO gives the page. */
    private static RawFields withIndexing(RawFields fields, JsonFields post) {
        JsonFields yoast = post.object("yoast_head_json");
        JsonFields allInOne = post.object("aioseo_head_json");
        return yoast.isEmpty()
                ? fields.with(Text.ROBOTS, allInOne.text("robots")).with(Text.CANONICAL, allInOne.text("canonical_url"))
                : fields.with(Text.ROBOTS, yoast.object("robots").text("index"))
                        .with(Text.CANONICAL, yoast.text("canonical"));
    }

    /** Warns if the API hides the cover, as it does for a picture that was first uploaded to a private post. */
    private static void warnOfUnreadCover(JsonFields embedded, Findings findings) {
        embedded.objects("wp:featuredmedia", media -> media.text("code"))
                .forEach(code -> findings.warn(Rule.MEDIA_INVALID, "cover-unread", code));
    }

    /** Reads the id, status and dates. Dates have no offset: {@code _gmt} fields are in UTC, the rest in site time. */
    private static Envelope envelope(JsonFields post) {
        boolean isUtc = post.has("date_gmt") || !post.has("date");
        String suffix = isUtc ? "_gmt" : "";
        String date = post.scalar("date" + suffix);
        String modified = post.scalar("modified" + suffix);
        Status status = status(post);
        // A new scheduled post has its future date in `modified`, but later saves set the real time and must still win.
        boolean isAsCreated = status == Status.PUBLISHED
                && "future".equalsIgnoreCase(statusWord(post))
                && date != null
                && date.equals(modified);
        Set<Envelope.Trait> traits = EnumSet.noneOf(Envelope.Trait.class);
        if (isUtc) {
            traits.add(Envelope.Trait.UTC);
        }
        if (isAsCreated) {
            traits.add(Envelope.Trait.FIRST_VERSION);
        }
        return new Envelope(post.scalar("id"), null, status, date, modified, null, traits);
    }

    private static @Nullable String statusWord(JsonFields post) {
        String word = post.word(post.has("status") ? "status" : "post_status");
        return word == null ? null : word.strip();
    }

    /** Reads the status. A post behind a password counts as withdrawn, though WordPress calls it {@code publish}. */
    private static Status status(JsonFields post) {
        String status = statusWord(post);
        if ("revision".equalsIgnoreCase(post.word("type"))
                || REVISION_SLUG.matcher(String.valueOf(post.word("slug"))).matches()) {
            return Status.WITHDRAWN;
        }
        boolean isProtected = !requireNonNullElse(post.word("password"), "").isEmpty()
                || Stream.of("content", "excerpt")
                        .anyMatch(part ->
                                post.node(part).isObject() && post.object(part).flag("protected"));
        return !isProtected && (status == null || PUBLIC.stream().anyMatch(status::equalsIgnoreCase))
                ? Status.PUBLISHED
                : Status.WITHDRAWN;
    }

    private static @Nullable String rendered(JsonFields post, String name) {
        if (!post.node(name).isObject()) {
            return post.text(name);
        }
        JsonFields field = post.object(name);
        return field.text(field.has("rendered") ? "rendered" : "raw");
    }

    private static List<String> terms(JsonFields embedded, String taxonomy) {
        return embedded.node("wp:term")
                .valueStream()
                .flatMap(JsonNode::valueStream)
                .map(term -> new JsonFields(term, "", embedded.findings()))
                .filter(term -> taxonomy.equalsIgnoreCase(term.text("taxonomy")))
                .flatMap(term -> Stream.ofNullable(term.scalar("name")))
                .toList();
    }

    private static RawMedia.@Nullable Picture picture(JsonFields media) {
        JsonFields details = media.object("media_details");
        List<Enclosure> variants = Stream.concat(
                        Stream.ofNullable(file(media, details.size())),
                        details.members("sizes", size -> file(size, size.size())).stream())
                .toList();
        return variants.isEmpty() ? null : new RawMedia.Picture(variants);
    }

    private static @Nullable Enclosure file(JsonFields media, Size size) {
        String url = media.text("source_url");
        return url == null ? null : new Enclosure(url, requireNonNullElse(media.text("mime_type"), ""), 0, size);
    }
}
