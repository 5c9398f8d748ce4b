package dev.vestnik.source.json;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Genre;
import dev.vestnik.model.Video;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes an item in IPTC's ninjs 1.x, 2.x or 3.x, or in Superdesk's dialect of 1.x. The versions differ mainly in the
 * letter case of names (3.x) and in using arrays for objects (2.x). {@link JsonFields} hides both differences.
 */
public final class NinjsItem {
    private static final List<String> PUBLISHING = List.of("usable");
    private static final List<String> WITHDRAWING = List.of("withheld", "canceled", "cancelled");

    private static final Pattern TEASER_ROLE = Pattern.compile("(?i)teaser|summary|abstract|lead|intro|caption|note");

    private static final Pattern PICTURE = Pattern.compile("(?i)picture|graphic");

    private NinjsItem() {}

    /** Reads an item. Returns null to ignore a published picture, since Superdesk also sends it inside its story. */
    public static @Nullable Draft read(JsonFields item, SourceOptions source) {
        Status status = Status.of(item.word("pubstatus"), PUBLISHING, WITHDRAWING, item.findings());
        if (status == Status.PUBLISHED
                && PICTURE.matcher(String.valueOf(item.word("type"))).matches()) {
            return null;
        }
        String idField = item.has("guid") ? "guid" : "uri";
        item.require(idField);
        String id = item.scalar(idField);
        Envelope envelope =
                new Envelope(id, null, status, date(item), item.scalar("versioncreated"), embargo(item), Set.of());
        JsonFields optional = item.lenient();
        String predecessor = optional.scalar("evolvedfrom");
        Markup description = text(optional, "description", "descriptions");
        RawFields fields = RawFields.NONE
                .with(Text.TITLE, headline(item))
                .with(Text.REPLACES, Objects.equals(predecessor, id) ? null : predecessor)
                .with(Text.LINK, link(item, id, source))
                .with(Text.DESCRIPTION, description == null ? null : description.value())
                .withBody(body(item))
                .with(Text.AUTHOR, optional.text(item.has("by") ? "by" : "byline"))
                .withCategories(names(optional, "service").toList())
                .with(
                        Text.GENRE,
                        names(optional, "genre", "genres")
                                .flatMap(name -> Genre.labelled(name).stream())
                                .map(Genre::label)
                                .findFirst()
                                .orElse(null))
                .withTags(Stream.concat(optional.texts("keywords").stream(), names(optional, "subject", "subjects"))
                        .toList());
        return new Draft(envelope, fields, media(optional), item.findings().list());
    }

    private static @Nullable String date(JsonFields item) {
        for (String field : List.of("firstpublished", "firstcreated")) {
            if (item.has(field)) {
                return item.scalar(field);
            }
        }
        if (item.has("versioncreated")) {
            item.findings().add(Rule.DATE_ASSUMED, "ninjs-date-assumed");
        }
        return item.scalar("versioncreated");
    }

    /** The embargo's end as written, or null. A value of the wrong JSON type is kept, so the story is held back. */
    private static @Nullable String embargo(JsonFields item) {
        return Stream.of("embargoedUntil", "embargoed", "embargo")
                .flatMap(field -> Stream.ofNullable(item.moment(field)))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String link(JsonFields item, @Nullable String id, SourceOptions source) {
        if (source.linkTemplate() == null) {
            item.findings().add(Rule.LINK_INVALID, "no-page-address", "ninjs", source.setting("link-template"));
            return null;
        }
        return source.linkTemplate().filled(id, place -> item.at(place).asText());
    }

    private static @Nullable String headline(JsonFields item) {
        if (item.has("headline")) {
            return item.text("headline");
        }
        return item.objects("headlines", headline -> headline).stream()
                .min(comparing(headline -> !"main".equalsIgnoreCase(headline.word("role"))))
                .map(headline -> headline.text("value"))
                .orElseGet(() -> item.text("title"));
    }

    private static @Nullable Markup body(JsonFields item) {
        Markup body = text(item, "body", "bodies");
        List<String> types = item.objects("bodies", text -> typed(text) == null ? text.text("contenttype") : null);
        if (body == null && !types.isEmpty()) {
            item.findings().add(Rule.TEXT_MISSING, "ninjs-body-type", String.join(", ", types));
        }
        return body;
    }

    /** The item's body or description: as HTML, else as plain text, else null. NITF and the like are ignored. */
    private static @Nullable Markup text(JsonFields item, String prefix, String array) {
        Stream<@Nullable Markup> flat = Stream.of(
                Markup.html(item.text(prefix + "_html")),
                Markup.html(item.text(prefix + "_xhtml")),
                Markup.text(item.text(prefix + "_text")));
        return Stream.concat(
                        flat,
                        item
                                .objects(array, text -> prefix.equals("body") && isTeaser(text) ? null : typed(text))
                                .stream())
                .flatMap(Stream::ofNullable)
                .filter(text -> !text.value().isBlank())
                .min(comparing(Markup::kind))
                .orElse(null);
    }

    private static boolean isTeaser(JsonFields body) {
        return TEASER_ROLE.matcher(String.valueOf(body.word("role"))).find();
    }

    private static @Nullable Markup typed(JsonFields text) {
        String type = requireNonNullElse(text.text("contenttype"), "").toLowerCase(Locale.ROOT);
        if (type.isEmpty()) {
            return Markup.either(text.text("value"));
        }
        return type.contains("html")
                ? Markup.html(text.text("value"))
                : type.startsWith("text/plain") ? Markup.text(text.text("value")) : null;
    }

    private static Stream<String> names(JsonFields item, String... fields) {
        return Stream.of(fields).flatMap(field -> item.objects(field, concept -> concept.text("name")).stream());
    }

    private static RawMedia media(JsonFields item) {
        List<RawMedia.Picture> pictures = new ArrayList<>();
        List<Enclosure> sounds = new ArrayList<>();
        List<Video> videos = new ArrayList<>();
        List<JsonFields> parts = new ArrayList<>(List.of(item));
        parts.addAll(item.members("associations", part -> isReleased(part, item) ? part : null));
        for (JsonFields part : parts) {
            List<Enclosure> files = part.members("renditions", NinjsItem::rendition);
            switch (files.isEmpty()
                    ? ""
                    : requireNonNullElse(part.text("type"), "picture").toLowerCase(Locale.ROOT)) {
                case "picture", "graphic" -> pictures.add(new RawMedia.Picture(files));
                case "audio" -> sounds.add(files.get(0));
                case "video" ->
                    videos.add(new Video(
                            files.stream()
                                    .filter(file -> !file.isImage())
                                    .map(file -> new Video.Rendition(file.url(), file.type(), false))
                                    .toList(),
                            null,
                            files.stream()
                                    .filter(Enclosure::isImage)
                                    .map(file -> new Video.Thumbnail(file.url(), file.size()))
                                    .toList()));
                default -> {}
            }
        }
        return new RawMedia(pictures, sounds, videos);
    }

    /** Whether associated media may be shown: it is not withheld, and has no embargo other than the story's. */
    private static boolean isReleased(JsonFields part, JsonFields item) {
        return Status.of(part.word("pubstatus"), PUBLISHING, WITHDRAWING, part.findings()) == Status.PUBLISHED
                && (embargo(part) == null || Objects.equals(embargo(part), embargo(item)));
    }

    private static @Nullable Enclosure rendition(JsonFields rendition) {
        String url = rendition.text("href");
        String type = rendition.text(rendition.has("mimetype") ? "mimetype" : "contenttype");
        return url == null
                ? null
                : new Enclosure(url, requireNonNullElse(type, ""), rendition.amount("sizeinbytes"), rendition.size());
    }
}
