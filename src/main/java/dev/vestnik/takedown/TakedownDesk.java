package dev.vestnik.takedown;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Page;
import dev.vestnik.article.Takedown;
import dev.vestnik.clean.Characters;
import dev.vestnik.status.StorySearch;
import dev.vestnik.takedown.TakedownRefused.Kind;
import dev.vestnik.window.Placement;
import dev.vestnik.window.TakedownReach;
import dev.vestnik.window.Window;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which stories an editor's word is about. It returns only once this replica's feeds obey the word. */
public final class TakedownDesk {
    public static final int LONGEST_REASON = 1000;

    /** A takedown is written again at this age, for as long as its story is remembered. */
    private static final Duration RENEWAL = Duration.ofDays(1);

    /** Where the words go. */
    public interface Journal {
        /** Returns once the window has them. */
        void write(List<Takedown> words) throws TakedownRefused;
    }

    private final StorySearch search;
    private final Window window;
    private final Journal journal;
    private final Clock clock;

    public TakedownDesk(StorySearch search, Window window, Journal journal, Clock clock) {
        this.search = search;
        this.window = window;
        this.journal = journal;
        this.clock = clock;
    }

    /** A link that no story has had is refused, because it is most likely mistyped. */
    public List<Takedown> takeDown(String link, String by, String reason) throws TakedownRefused {
        check(link, reason, !reason.isBlank());
        List<Takedown> words = new ArrayList<>();
        List<String> addresses = search.addresses(link);
        for (Placement story : search.byLink(link)) {
            String address = addresses.stream()
                    .filter(each -> story.resolved().pages().contains(Page.identity(each)))
                    .findFirst()
                    .orElseThrow();
            words.add(word(story.key(), address, story.resolved().title(), false, by, reason));
        }
        if (words.isEmpty()) {
            throw new TakedownRefused(Kind.UNKNOWN_LINK, "no story has had the link " + Excerpt.quoted(link));
        }
        return carriedOut(words);
    }

    /** Lifts every takedown that keeps the link out, or a story that has had it. */
    public List<Takedown> restore(String link, String by, String reason) throws TakedownRefused {
        check(link, reason, true);
        TakedownReach reach = window.takedownReach();
        List<Takedown> words = Stream.concat(
                        search.addresses(link).stream().flatMap(address -> reach.of(Page.identity(address)).stream()),
                        search.byLink(link).stream().flatMap(story -> reach.of(story).stream()))
                .distinct()
                .map(down -> word(down.story(), down.link(), down.title(), true, by, reason))
                .toList();
        if (words.isEmpty()) {
            throw new TakedownRefused(
                    Kind.NOT_TAKEN_DOWN, "no story with the link " + Excerpt.quoted(link) + " is taken down");
        }
        return carriedOut(words);
    }

    /** A source may go on editing and re-dating a story for longer than the journal keeps a record. */
    public void renew() throws TakedownRefused {
        Instant now = now();
        List<Takedown> copies = window.takedownsInForce().stream()
                .filter(down -> down.writtenAt().plus(RENEWAL).isBefore(now))
                .filter(down ->
                        !search.byId(down.story().source(), down.story().id()).isEmpty()
                                || !search.byLink(down.link()).isEmpty())
                .map(down -> down.renewed(now))
                .toList();
        if (!copies.isEmpty()) {
            journal.write(copies);
        }
    }

    private static void check(String link, String reason, boolean hasReason) throws TakedownRefused {
        if (link.isBlank() || !hasReason || reason.length() > LONGEST_REASON) {
            throw new TakedownRefused(
                    Kind.INCOMPLETE, "expected a link, and a reason of up to " + LONGEST_REASON + " characters");
        }
    }

    /** It is dated after the last word about the story, which may come from a replica whose clock is ahead. */
    private Takedown word(
            ArticleKey story, String link, @Nullable String title, boolean restores, String by, String reason) {
        Instant now = now();
        Instant at = window.takedownLog().stream()
                .filter(word -> word.story().equals(story))
                .map(word -> word.at().plusMillis(1))
                .reduce(now, BinaryOperator.maxBy(Comparator.naturalOrder()));
        return new Takedown(story, link, title, restores, by, Characters.line(reason), at, now);
    }

    private List<Takedown> carriedOut(List<Takedown> words) throws TakedownRefused {
        journal.write(words);
        Set<ArticleKey> down =
                window.takedownsInForce().stream().map(Takedown::story).collect(toSet());
        if (words.stream().anyMatch(word -> down.contains(word.story()) == word.restores())) {
            throw new TakedownRefused(
                    Kind.OVERTAKEN, "somebody has decided otherwise at the same moment; see the takedowns");
        }
        return words;
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}
