package dev.vestnik.source.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Status;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decodes a content record of Strapi 5 or 4 (an "entry", not a live entry) from a webhook or the REST API. */
public final class StrapiEntry {
    private static final List<String> TAKING_OUT = List.of("entry.unpublish", "entry.delete");

    /** The usual names of each field, since Strapi lets a newsroom choose them. The first with a value wins. */
    private static final List<String> TITLES = List.of("title", "headline", "name");

    private static final List<String> DESCRIPTIONS = List.of("description", "excerpt", "summary", "lead");
    private static final List<String> BODIES = List.of("content", "body", "text", "blocks");
    private static final List<String> COVERS = List.of("cover", "image", "coverImage", "featuredImage", "photo");

    private static final List<String> AUTHORS = List.of("author", "authors");
    private static final List<String> CATEGORIES = List.of("category", "categories");
    private static final List<String> TAGS = List.of("tags");

    private StrapiEntry() {}

    /**
     * Reads a Strapi record, or a webhook about one. Returns null, to ignore it, if the locale or the webhook's content
     * type is not that of {@link SourceOptions#entries}, or the webhook only reports saving unpublished text.
     */
    public static @Nullable Draft read(JsonFields event, SourceOptions source) {
        if (event.node("error").isObject()) {
            return Draft.unreadable(
                    null,
                    Rule.EVENT_MALFORMED.finding(
                            "strapi-error", event.object("error").word("message")));
        }
        String action = event.has("id") || event.has("documentId") ? null : event.word("event");
        if (action != null
                && !(action.startsWith("entry.") && source.entries().model().equalsIgnoreCase(event.word("model")))) {
            return null;
        }
        JsonFields entry =
                new JsonFields(flat(action == null ? event.whole() : event.node("entry")), "", event.findings());
        String locale = entry.word("locale");
        String wanted = source.entries().locale();
        boolean isTakenOut = action != null && TAKING_OUT.contains(action);
        // Saving a draft does not touch the published version. A record of the API without the date is a draft.
        // Without Draft & Publish, an entry of Strapi 4 has no such field, and is public from its creation.
        boolean hasNoDrafts = !entry.mentions("publishedAt") && !entry.has("documentId") && entry.has("createdAt");
        boolean isDraft = !entry.has("publishedAt") && !hasNoDrafts;
        if ((wanted != null && locale != null && !wanted.equalsIgnoreCase(locale))
                || (isDraft && action != null && !isTakenOut && !action.equals("entry.publish"))) {
            return null;
        }
        String idField = entry.has("documentId") ? "documentId" : "id";
        entry.require(idField);
        String document = entry.scalar(idField);
        // In Strapi 5 the locales of one document share its id.
        boolean isOneOfMany = document != null && entry.has("documentId") && wanted == null && locale != null;
        String dateField =
                hasNoDrafts ? "createdAt" : entry.has("firstPublishedAt") ? "firstPublishedAt" : "publishedAt";
        Set<Envelope.Trait> traits = EnumSet.noneOf(Envelope.Trait.class);
        if (dateField.equals("publishedAt")) {
            traits.add(Envelope.Trait.REDATED_BY_EDITS);
        }
        List<String> counted = countedRelations(entry);
        if (counted.stream().anyMatch(CATEGORIES::contains)) {
            traits.add(Envelope.Trait.CATEGORIES_UNSAID);
        }
        Envelope envelope = new Envelope(
                isOneOfMany ? document + "/" + locale : document,
                null,
                isTakenOut || isDraft ? Status.WITHDRAWN : Status.PUBLISHED,
                entry.scalar(dateField),
                action == null ? lastChange(entry) : event.scalar("createdAt"),
                null,
                traits);
        JsonFields optional = entry.lenient();
        RawFields fields = RawFields.NONE
                .with(Text.TITLE, entry.text(first(entry, TITLES)))
                .with(Text.LINK, link(entry, document, source))
                .with(Text.DESCRIPTION, optional.text(first(entry, DESCRIPTIONS)))
                .withBody(StrapiText.read(entry.node(first(entry, BODIES))))
                .with(Text.AUTHOR, names(entry, AUTHORS).findFirst().orElse(null))
                .withCategories(names(entry, CATEGORIES).toList())
                .withTags(names(entry, TAGS).toList())
                .with(Text.UPLOADS, "/uploads/");
        List<RawMedia.Picture> covers = each(entry.node(first(entry, COVERS)))
                .map(file -> picture(new JsonFields(file, "", optional.findings())))
                .filter(picture -> !picture.variants().isEmpty())
                .toList();
        return new Draft(
                envelope,
                fields,
                new RawMedia(covers, List.of(), List.of()),
                event.findings().list());
    }

    /** Warns of, and returns, the category, author and tag fields for which Strapi 4 sent a count instead of names. */
    private static List<String> countedRelations(JsonFields entry) {
        List<String> counted = Stream.of(CATEGORIES, AUTHORS, TAGS)
                .flatMap(List::stream)
                .filter(field -> entry.node(field).size() == 1
                        && entry.node(field).path("count").asInt() > 0)
                .toList();
        if (!counted.isEmpty()) {
            entry.findings().warn(Rule.FIELD_INVALID, "strapi-counts", String.join(", ", counted));
        }
        return counted;
    }

    /** The later of the update and publication times. They compare as strings, as all are UTC with milliseconds. */
    private static @Nullable String lastChange(JsonFields entry) {
        return Stream.of("updatedAt", "publishedAt")
                .flatMap(field -> Stream.ofNullable(entry.scalar(field)))
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** The page's URL, from the link template or else {@code url}. A template's pointer may begin with /entry. */
    private static @Nullable String link(JsonFields entry, @Nullable String id, SourceOptions source) {
        if (source.linkTemplate() != null) {
            return source.linkTemplate()
                    .filled(
                            id,
                            place -> entry.at(place.matchesProperty("entry") ? place.tail() : place)
                                    .asText());
        }
        String own = entry.lenient().text("url");
        if (own == null) {
            entry.findings().add(Rule.LINK_INVALID, "no-page-address", "Strapi", source.setting("link-template"));
        }
        return own;
    }

    private static RawMedia.Picture picture(JsonFields file) {
        return new RawMedia.Picture(Stream.concat(Stream.of(file), file.members("formats", format -> format).stream())
                .flatMap(size -> Stream.ofNullable(size.text("url"))
                        .map(url -> new Enclosure(url, requireNonNullElse(size.text("mime"), ""), 0, size.size())))
                .toList());
    }

    private static Stream<String> names(JsonFields entry, List<String> fields) {
        return fields.stream()
                .flatMap(field -> each(entry.node(field)))
                .map(value -> value.isTextual() ? value : value.path(value.has("name") ? "name" : "title"))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText);
    }

    private static String first(JsonFields entry, List<String> names) {
        return names.stream().filter(entry::has).findFirst().orElse(names.get(0));
    }

    static Stream<JsonNode> each(JsonNode field) {
        JsonNode value = flat(field);
        return (value.isArray() ? value.valueStream().map(StrapiEntry::flat) : Stream.of(value))
                .filter(one -> !one.isMissingNode() && !one.isNull());
    }

    /** A record's own fields, without the {@code data} and {@code attributes} objects that Strapi wraps them in. */
    private static JsonNode flat(JsonNode value) {
        JsonNode inner = value.has("data") && !value.has("id") ? value.get("data") : value;
        return inner.get("attributes") instanceof ObjectNode attributes
                ? JsonNodeFactory.instance
                        .objectNode()
                        .<ObjectNode>setAll(attributes)
                        .set("id", inner.get("id"))
                : inner;
    }
}
