package dev.vestnik.model;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.support.Digest;
import java.util.Comparator;

/** Names an article. Ids are unique only within their source. */
public record ArticleKey(String source, String id) implements Comparable<ArticleKey> {
    private static final Comparator<ArticleKey> ORDER =
            comparing(ArticleKey::source).thenComparing(ArticleKey::id);

    public ArticleKey {
        requireNonNull(source, "source");
        requireNonNull(id, "id");
    }

    /** A hash of the source and id, which never changes, needs no escaping and does not reveal either. */
    public String digest() {
        return new Digest().add(source).add(id).hex();
    }

    @Override
    public int compareTo(ArticleKey other) {
        return ORDER.compare(this, other);
    }
}
