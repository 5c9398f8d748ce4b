package dev.vestnik.render;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jsoup.safety.Safelist;
import org.jspecify.annotations.Nullable;

/**
 * An outlet's requirements as data, for the configuration and for {@code check}.
 *
 * @param window at most {@link dev.vestnik.article.Horizon#WINDOW}
 * @param channel the elements that a channel must have, beside any logos
 * @param html for an outlet that takes the text as HTML, what it asks; null for plain text under Yandex's rules
 */
public record Terms(
        Duration window,
        List<Encoding> encodings,
        List<String> channel,
        boolean needsLogos,
        boolean hasSubFeeds,
        @Nullable Html html) {
    /**
     * What an item with HTML must be like.
     *
     * @param element the one that holds the text
     * @param allowed its tags, attributes and protocols
     * @param parents for a tag that must stand within another, that other
     */
    public record Html(
            String element, Safelist allowed, Map<String, String> parents, int longestTitle, List<Slot> slots) {}

    /** An element that an item has at most once. If values are listed, it must have one of them. */
    public record Slot(String element, boolean isRequired, List<String> values) {}
}
