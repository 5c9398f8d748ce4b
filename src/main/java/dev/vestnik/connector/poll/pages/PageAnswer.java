package dev.vestnik.connector.poll.pages;

import dev.vestnik.clean.body.PaywallNotices;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.poll.compare.FailedStoryRetries;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.support.Excerpt;
import java.time.Instant;
import java.util.Map;

/** What the site answered for a story's page. */
sealed interface PageAnswer {
    /** The page is as it was. */
    record Unchanged() implements PageAnswer {}

    /**
     * The page has the story, or says that it is for paying readers.
     *
     * @param canonical the page's canonical address if that is on another site, and otherwise empty
     * @param conditions the headers that make the next request conditional
     */
    record Read(
            FoundStory story,
            String base,
            String robots,
            String canonical,
            Map<String, String> conditions,
            Instant servedAt)
            implements PageAnswer {
        Read withRobots(String other) {
            return new Read(story, base, other, canonical, conditions, servedAt);
        }
    }

    sealed interface Unreadable extends PageAnswer {
        /** The finding for the story, if other pages read well. */
        Finding reason();

        /** The poll's error, if they do not. */
        SiteFault fault();
    }

    /** A reader can no longer read the story there. The notice is the text that stands in its place, if any. */
    record Gone(Finding reason, SiteFault fault, String notice) implements Unreadable {
        private static final int QUOTED_LENGTH = 100;

        static Gone forNotice(String text) {
            Rule rule =
                    PaywallNotices.mayBeIn(text) && text.length() <= QUOTED_LENGTH ? Rule.TEXT_PAYWALL : Rule.WITHDRAWN;
            String start = Excerpt.of(text.strip().replace('\n', ' '), QUOTED_LENGTH);
            return new Gone(
                    start.isEmpty() ? rule.finding("page-replaced") : rule.finding("page-notice", start),
                    new SiteFault(
                            Cause.UNEXPECTED_REPLY,
                            "the stories' pages show something else in place of their text"
                                    + (start.isEmpty() ? "" : ": " + Excerpt.quoted(start))),
                    text);
        }
    }

    /**
     * The page tells nothing of the story.
     *
     * @param isLasting whether asking again soon is unlikely to help
     */
    record Failed(Finding reason, SiteFault fault, boolean isLasting) implements Unreadable {
        static Failed of(SiteFault fault) {
            boolean isLasting = fault.kind() == Cause.REDIRECTED || fault.kind() == Cause.TOO_LARGE;
            return new Failed(FailedStoryRetries.note(fault, null, null).finding(), fault, isLasting);
        }
    }
}
