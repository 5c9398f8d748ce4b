package dev.vestnik.connector.page;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a story before its page is read.
 *
 * @param teaser the feed's description, as plain text; it may be empty
 * @param lastText the text that was last published, even if the story is withdrawn now; empty if there is none
 */
public record StoryHints(
        String link,
        String title,
        String teaser,
        String lastText,
        @Nullable Instant publishedAt,
        Set<Fact> facts) {
    public enum Fact {
        WITHDRAWN,
        /** The site's feed no longer lists the story, so its title may be out of date. */
        UNLISTED,
        /** The page has only a part of the text: the rest is on other pages, in live updates, or for paying readers. */
        PARTIAL,
        /** The page is the story's second, or a later one. */
        FURTHER_PAGE
    }

    /** The hints of a story of which nothing else is known. */
    public StoryHints(String link, String title, String teaser, String lastText) {
        this(link, title, teaser, lastText, null, Set.of());
    }

    public boolean is(Fact fact) {
        return facts.contains(fact);
    }

    /** These hints, with the fact added if it is true. */
    public StoryHints with(Fact fact, boolean isTrue) {
        Set<Fact> all = EnumSet.of(fact);
        all.addAll(facts);
        return isTrue ? new StoryHints(link, title, teaser, lastText, publishedAt, all) : this;
    }
}
