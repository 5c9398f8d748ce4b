package dev.vestnik.check;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An address in a feed, with what the feed says is there. */
public sealed interface Reference {
    /** Absolute, and without an anchor. */
    String address();

    int line();

    record Logo(String address, int line, boolean isSquare) implements Reference {}

    /** A picture. Its type is the one that its enclosure names, and null if it is no enclosure. */
    record Picture(String address, int line, @Nullable String type, Use use) implements Reference {}

    /**
     * An item's link.
     *
     * @param textStart the first paragraphs of its text, a line each; empty if the feed gives none
     * @param publishedAt null if the feed gives no time that can be read
     * @param home the channel's link; null if there is none
     */
    record Story(
            String address,
            int line,
            String title,
            String textStart,
            @Nullable Instant publishedAt,
            @Nullable String home)
            implements Reference {}

    /** Where a picture is shown, which decides how large it must be. */
    enum Use {
        YANDEX,
        DZEN_COVER,
        DZEN_TEXT,
        DZEN_CHANNEL
    }
}
