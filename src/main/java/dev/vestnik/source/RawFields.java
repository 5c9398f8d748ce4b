package dev.vestnik.source;

import dev.vestnik.model.Article;
import dev.vestnik.model.Provenance;
import dev.vestnik.support.Digest;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A draft's title, body, links, tags and other texts, uncleaned. A decoder sets only those that its format has. */
public record RawFields(
        Map<Text, String> texts,
        @Nullable Markup body,
        List<String> categories,
        List<String> tags,
        List<Article.Related> related) {
    public enum Text {
        TITLE,
        LINK,
        MOBILE_LINK,
        DESCRIPTION,
        AUTHOR,
        GENRE,
        /** The address of a sub-feed that the source serves itself. */
        BROADCAST_FEED,
        CONTENT_TYPE,
        /** The body again as HTML, where a feed has it in two forms. */
        RICH_BODY,
        /** A {@code full-text} outside Yandex's namespace, in an item that has another body too. It is the one to export. */
        OTHER_FULL_TEXT,
        /** The author to fall back on if {@link #AUTHOR} is empty or only an account name. */
        SECOND_AUTHOR,
        /** The URL of a fallback picture, used only if the story has no other. */
        THUMBNAIL,
        /** The link's {@code xml:base} values, outermost first, one per line. {@link #BODY_BASES} has the body's. */
        LINK_BASES,
        BODY_BASES,
        /** The names that the story is signed with, where {@link #AUTHOR} is only the account that uploaded it. */
        BYLINE,
        /** What the page tells search engines, as in {@code noindex, follow}. */
        ROBOTS,
        CANONICAL,
        /** A path such as {@code /uploads/}. URLs under it resolve against the source's site, not the story's link. */
        UPLOADS,
        /** WordPress's type of the post, which becomes {@link Provenance#postType}. */
        POST_TYPE,
        REPLACES,
        /** What a poller has noted of the story's page. It only enters the fingerprint, so that a change in it is an edit. */
        PAGE_NOTES
    }

    /** Fields that fingerprints leave out, so that fingerprints stored before these fields existed still match. */
    private static final Set<Text> HINTS = EnumSet.range(Text.RICH_BODY, Text.REPLACES);

    public static final RawFields NONE = new RawFields(Map.of(), null, List.of(), List.of(), List.of());

    public @Nullable String get(Text field) {
        return texts.get(field);
    }

    public RawFields with(Text field, @Nullable String value) {
        Map<Text, String> changed = new EnumMap<>(Text.class);
        changed.putAll(texts);
        changed.compute(field, (same, old) -> value);
        return new RawFields(changed, body, categories, tags, related);
    }

    public RawFields withBody(@Nullable Markup markup) {
        return new RawFields(texts, markup, categories, tags, related);
    }

    public RawFields withCategories(List<String> names) {
        return new RawFields(texts, body, names, tags, related);
    }

    public RawFields withTags(List<String> names) {
        return new RawFields(texts, body, categories, names, related);
    }

    public RawFields withRelated(List<Article.Related> pages) {
        return new RawFields(texts, body, categories, tags, pages);
    }

    /** Hashes the fields into a fingerprint. Fingerprints are stored, so a new field must add nothing when absent. */
    void addTo(Digest digest) {
        // Whether an RSS description is the body depends on a setting, and a change of settings must not disguise a
        // retry.
        boolean isLoneText = get(Text.DESCRIPTION) == null && body != null && body.kind() == Markup.Kind.EITHER;
        for (Text field : EnumSet.range(Text.TITLE, Text.BROADCAST_FEED)) {
            digest.add(field == Text.DESCRIPTION && body != null && isLoneText ? body.value() : get(field));
        }
        if (body != null && !isLoneText) {
            digest.add(body.kind().name()).add(body.value());
        }
        for (Text field : EnumSet.complementOf(EnumSet.range(Text.TITLE, Text.BROADCAST_FEED))) {
            if (get(field) != null && !HINTS.contains(field)) {
                digest.add(field == Text.CONTENT_TYPE ? "contentType" : field.name())
                        .add(get(field));
            }
        }
        categories.forEach(category -> digest.add("category").add(category));
        tags.forEach(tag -> digest.add("tag").add(tag));
        related.forEach(page -> digest.add("related").add(page.url()).add(page.title()));
    }
}
