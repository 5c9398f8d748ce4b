package dev.vestnik.render;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Digest;
import dev.vestnik.window.Scope;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A feed, as configured.
 *
 * @param publicUrl where the public routes are reached from outside, without a final slash
 * @param maxSize the most bytes that the feed, or one of its sub-feeds, may have before compression
 */
public record Feed(
        String name,
        Masthead masthead,
        Scope scope,
        Profile profile,
        Encoding encoding,
        ZoneId timeZone,
        int maxSize,
        String publicUrl) {
    /** The channel's own elements. */
    public record Masthead(
            String title,
            String link,
            String description,
            @Nullable String logo,
            @Nullable String squareLogo) {}

    public String url() {
        return publicUrl + "/feeds/" + name + ".xml";
    }

    /** The folder of this feed's sub-feeds. */
    public String broadcastsUrl() {
        return publicUrl + "/feeds/" + name + "/online/";
    }

    public String broadcastUrl(ArticleKey key) {
        return broadcastsUrl() + broadcastFile(key);
    }

    /** An id may hold any characters, and proxies disagree about escaped ones, so the address holds its digest. */
    static String broadcastFile(ArticleKey key) {
        return new Digest().add(key.source()).add(key.id()).hex() + ".xml";
    }
}
