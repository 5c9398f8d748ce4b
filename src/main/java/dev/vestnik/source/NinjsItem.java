package dev.vestnik.source;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Enclosure;
import dev.vestnik.article.Genre;
import dev.vestnik.article.Video;
import dev.vestnik.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An item in IPTC's ninjs 1.x, 2.x or 3.x, or in Superdesk's dialect of 1.x. {@link Fields} ignores letter case, which
 * is most of what sets 3.x apart, and reads objects and arrays alike, which is most of what sets 2.x apart.
 */
final class NinjsItem {
    private static final List<String> PUBLISHING = List.of("usable");
    private static final List<String> WITHDRAWING = List.of("withheld", "canceled", "cancelled");

    private static final Pattern TEASER_ROLE = Pattern.compile("(?i)teaser|summary|abstract|lead|intro|caption|note");

    private NinjsItem() {}

    static Draft read(Fields item, SourceOptions source) {
        Status status = Status.of(item.word("pubstatus"), PUBLISHING, WITHDRAWING, item.findings());
        String idField = item.has("guid") ? "guid" : "uri";
        item.require(idField);
        String id = item.scalar(idField);
        Envelope envelope =
                new Envelope(id, null, status, date(item), item.scalar("versioncreated"), embargo(item), false);
        Fields optional = item.lenient();
        Markup description = text(optional, "description", "descriptions");
        Copy copy = new Copy(
                headline(item),
                link(item, id, source),
                null,
                description == null ? null : description.value(),
                body(item),
                optional.text(item.has("by") ? "by" : "byline"),
                names(optional, "service").toList(),
                names(optional, "genre", "genres")
                        .flatMap(name -> Genre.labelled(name).stream())
                        .map(Genre::label)
                        .findFirst()
                        .orElse(null),
                Stream.concat(optional.texts("keywords").stream(), names(optional, "subject", "subjects"))
                        .toList(),
                List.of(),
                null,
                null);
        return new Draft(envelope, copy, media(optional), item.findings().list());
    }

    private static @Nullable String date(Fields item) {
        for (String field : List.of("firstpublished", "firstcreated")) {
            if (item.has(field)) {
                return item.scalar(field);
            }
        }
        if (item.has("versioncreated")) {
            item.findings()
                    .add(
                            Rule.DATE_ASSUMED,
                            "there is no firstpublished or firstcreated, so the date is versioncreated, which moves with each edit");
        }
        return item.scalar("versioncreated");
    }

    /** An embargo of the wrong type must not read as none. */
    private static @Nullable String embargo(Fields item) {
        return Stream.of("embargoedUntil", "embargoed", "embargo")
                .flatMap(field -> Stream.ofNullable(item.moment(field)))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String link(Fields item, @Nullable String id, SourceOptions source) {
        if (source.linkTemplate() == null) {
            item.findings().add(Rule.LINK_INVALID, "ninjs has no page address; set " + source.setting("link-template"));
            return null;
        }
        return source.linkTemplate().filled(id, place -> item.at(place).asText());
    }

    private static @Nullable String headline(Fields item) {
        if (item.has("headline")) {
            return item.text("headline");
        }
        return item.objects("headlines", headline -> headline).stream()
                .min(comparing(headline -> !"main".equalsIgnoreCase(headline.word("role"))))
                .map(headline -> headline.text("value"))
                .orElseGet(() -> item.text("title"));
    }

    private static @Nullable Markup body(Fields item) {
        Markup body = text(item, "body", "bodies");
        List<String> types = item.objects("bodies", text -> typed(text) == null ? text.text("contenttype") : null);
        if (body == null && !types.isEmpty()) {
            item.findings()
                    .add(
                            Rule.TEXT_MISSING,
                            "the body comes only as " + String.join(", ", types)
                                    + "; send it as text/html or text/plain");
        }
        return body;
    }

    /** HTML is preferred for its structure. Other renditions, such as NITF, are not read. */
    private static @Nullable Markup text(Fields item, String prefix, String array) {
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

    private static boolean isTeaser(Fields body) {
        return TEASER_ROLE.matcher(String.valueOf(body.word("role"))).find();
    }

    private static @Nullable Markup typed(Fields text) {
        String type = requireNonNullElse(text.text("contenttype"), "").toLowerCase(Locale.ROOT);
        if (type.isEmpty()) {
            return Markup.either(text.text("value"));
        }
        return type.contains("html")
                ? Markup.html(text.text("value"))
                : type.startsWith("text/plain") ? Markup.text(text.text("value")) : null;
    }

    private static Stream<String> names(Fields item, String... fields) {
        return Stream.of(fields).flatMap(field -> item.objects(field, concept -> concept.text("name")).stream());
    }

    private static Media media(Fields item) {
        List<Media.Picture> pictures = new ArrayList<>();
        List<Enclosure> sounds = new ArrayList<>();
        List<Video> videos = new ArrayList<>();
        List<Fields> parts = new ArrayList<>(List.of(item));
        parts.addAll(item.members("associations", part -> isReleased(part, item) ? part : null));
        for (Fields part : parts) {
            List<Enclosure> files = part.members("renditions", NinjsItem::rendition);
            switch (files.isEmpty()
                    ? ""
                    : requireNonNullElse(part.text("type"), "picture").toLowerCase(Locale.ROOT)) {
                case "picture", "graphic" -> pictures.add(new Media.Picture(files));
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
        return new Media(pictures, sounds, videos);
    }

    /** A picture can be withheld, or have an embargo of its own, which the story's date says nothing about. */
    private static boolean isReleased(Fields part, Fields item) {
        return Status.of(part.word("pubstatus"), PUBLISHING, WITHDRAWING, part.findings()) == Status.PUBLISHED
                && (embargo(part) == null || Objects.equals(embargo(part), embargo(item)));
    }

    private static @Nullable Enclosure rendition(Fields rendition) {
        String url = rendition.text("href");
        String type = rendition.text(rendition.has("mimetype") ? "mimetype" : "contenttype");
        return url == null
                ? null
                : new Enclosure(url, requireNonNullElse(type, ""), rendition.amount("sizeinbytes"), rendition.size());
    }
}
