package dev.vestnik.outlet;

import dev.vestnik.model.ArticleKey;

/** Makes the address of a broadcast's sub-feed: {@code PUBLIC_URL/feeds/NAME/online/DIGEST.xml}. */
public final class SubFeedAddress {
    private SubFeedAddress() {}

    public static String of(Feed feed, ArticleKey broadcast) {
        return folder(feed) + file(broadcast);
    }

    public static String folder(Feed feed) {
        return feed.publicUrl() + "/feeds/" + feed.name() + "/online/";
    }

    /** An id may hold any characters, and proxies disagree about escaped ones, so the address holds its digest. */
    static String file(ArticleKey broadcast) {
        return broadcast.digest() + ".xml";
    }
}
