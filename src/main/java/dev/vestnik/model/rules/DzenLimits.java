package dev.vestnik.model.rules;

import dev.vestnik.model.Size;
import java.util.Set;

/** What Dzen asks of a cover, and of the stories that reach a publisher's channel as well as, or in place of, the news. */
public final class DzenLimits {
    public static final Size ADVISED_COVER = new Size(480, 320);

    /** The values of {@code contentType} that send a story to the channel. */
    public static final Set<String> CHANNEL_TYPES = Set.of("news", "blogs_only");

    /** This one is from Dzen's own help. The others are second-hand, so breaking them is only a warning. */
    public static final int MOST_CHANNEL_ITEMS = 500;

    public static final int LEAST_CHANNEL_WIDTH = 700;
    public static final int SHORTEST_CHANNEL_TEXT = 300;
    public static final String TYPE_NOT_IN_CHANNEL = "image/avif";

    private DzenLimits() {}
}
