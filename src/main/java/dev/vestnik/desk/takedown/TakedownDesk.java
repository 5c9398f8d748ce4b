package dev.vestnik.desk.takedown;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.Characters;
import dev.vestnik.desk.status.StorySearch;
import dev.vestnik.desk.takedown.TakedownRefused.Kind;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Page;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.support.Excerpt;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes stories down and restores them by their link. Each call returns once this replica's feeds show the result. */
@Singleton
public record TakedownDesk(StorySearch search, Window window, Journal journal, Clock clock) {
    public static final int LONGEST_REASON = 1000;

    /** A takedown is written again at this age, for as long as its story is remembered. */
    private static final Duration RENEWAL = Duration.ofDays(1);

    /** Stores takedowns and restorations. */
    public interface Journal {
        /** Writes the takedowns to the journal, and returns once this replica's window has read them back. */
        void write(List<Takedown> takedowns) throws TakedownRefused;
    }

    /** Takes down every story that has had the link. Throws if none has, since the link is most likely mistyped. */
    public List<Takedown> takeDown(String link, String by, String reason) throws TakedownRefused {
        if (reason.isBlank()) {
            throw incomplete();
        }
        check(link, reason);
        List<Takedown> takedowns = search.withAddress(link).stream()
                .map(found -> takedown(
                        found.story().key(),
                        found.address(),
                        found.story().resolved().title(),
                        false,
                        by,
                        reason))
                .toList();
        if (takedowns.isEmpty()) {
            throw new TakedownRefused(Kind.UNKNOWN_LINK, "no story has had the link " + Excerpt.quoted(link));
        }
        return carriedOut(takedowns);
    }

    /** Lifts every takedown that covers the link's page, or covers a story that has had the link. */
    public List<Takedown> restore(String link, String by, String reason) throws TakedownRefused {
        check(link, reason);
        List<Takedown> takedowns = Stream.concat(
                        search.addresses(link).values().stream()
                                .flatMap(address -> window.takedownsOf(null, Set.of(Page.identity(address))).stream()),
                        search.byLink(link).stream()
                                .flatMap(story -> window
                                        .takedownsOf(
                                                story.key(), story.resolved().pages())
                                        .stream()))
                .distinct()
                .map(down -> takedown(down.story(), down.link(), down.title(), true, by, reason))
                .toList();
        if (takedowns.isEmpty()) {
            throw new TakedownRefused(
                    Kind.NOT_TAKEN_DOWN, "no story with the link " + Excerpt.quoted(link) + " is taken down");
        }
        return carriedOut(takedowns);
    }

    /**
     * Writes again each takedown in force that is older than {@link #RENEWAL} and whose story is still in the window,
     * since a source may keep a story alive for longer than the journal's retention.
     */
    public void renew() throws TakedownRefused {
        Instant now = now();
        List<Takedown> copies = window.takedownsInForce().stream()
                .filter(down -> down.writtenAt().plus(RENEWAL).isBefore(now))
                .filter(down -> window.resolved(new Subject(down.story(), null)) != null
                        || !search.byLink(down.link()).isEmpty())
                .map(down -> down.renewed(now))
                .toList();
        if (!copies.isEmpty()) {
            journal.write(copies);
        }
    }

    private static void check(String link, String reason) throws TakedownRefused {
        if (link.isBlank() || reason.length() > LONGEST_REASON) {
            throw incomplete();
        }
    }

    private static TakedownRefused incomplete() {
        return new TakedownRefused(
                Kind.INCOMPLETE, "expected a link, and a reason of up to " + LONGEST_REASON + " characters");
    }

    /**
     * Makes a takedown or a restoration. It is dated now, or just after the story's latest one if that is later, as it
     * may be when it came from a replica whose clock is ahead.
     */
    private Takedown takedown(
            ArticleKey story, String link, @Nullable String title, boolean restores, String by, String reason) {
        Instant now = now();
        Instant at = window.takedownLog().stream()
                .filter(takedown -> takedown.story().equals(story))
                .map(takedown -> takedown.at().plusMillis(1))
                .reduce(now, BinaryOperator.maxBy(Comparator.naturalOrder()));
        return new Takedown(story, link, title, restores, by, Characters.line(reason), at, now);
    }

    private List<Takedown> carriedOut(List<Takedown> takedowns) throws TakedownRefused {
        journal.write(takedowns);
        Set<ArticleKey> down =
                window.takedownsInForce().stream().map(Takedown::story).collect(toSet());
        if (takedowns.stream().anyMatch(takedown -> down.contains(takedown.story()) == takedown.restores())) {
            throw new TakedownRefused(
                    Kind.OVERTAKEN, "somebody has decided otherwise at the same moment; see the takedowns");
        }
        return takedowns;
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
