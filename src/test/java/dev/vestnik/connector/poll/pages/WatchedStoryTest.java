package dev.vestnik.connector.poll.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.poll.pages.PageAnswer.Failed;
import dev.vestnik.connector.poll.pages.PageAnswer.Gone;
import dev.vestnik.connector.poll.pages.WatchedStory.NextReading;
import dev.vestnik.connector.poll.pages.WatchedStory.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WatchedStoryTest {
    private static final Instant NOW = Instant.parse("2026-03-02T12:00:00Z");
    private static final Duration ROUND = Duration.ofSeconds(30);
    private static final Map<String, String> ETAG = Map.of("If-None-Match", "a");
    private static final ListedStory ITEM =
            ListedStory.bare("7", "https://news.example.org/7", "Ferry", NOW.minus(Duration.ofHours(12)));
    private static final NextReading IN_AN_HOUR = new NextReading(Reason.ROUTINE, NOW.plus(Duration.ofHours(1)));

    private final WatchedStory story = new WatchedStory(ITEM, "first", NOW);

    @Test
    void aNewStoryIsReadAtOnceAndThenAfterATwelfthOfItsAge() {
        assertThat(story.next()).isEqualTo(new NextReading(Reason.NEW, Instant.MIN));
        story.readWell(NOW);
        assertThat(story.next()).isEqualTo(IN_AN_HOUR);
    }

    @Test
    void aRunningLiveBlogIsReadEachRound() {
        story.setRunningLiveBlog(true);
        story.readWell(NOW);
        assertThat(story.next()).isEqualTo(new NextReading(Reason.EACH_ROUND, Instant.MIN));
    }

    @Test
    void anItemThatChangesUnnoticeablyOnlyMakesTheNextRequestUnconditional() {
        story.pagePublished(ETAG, NOW);
        story.relisted(ITEM, "second");
        assertThat(story.isListedAs("second")).isTrue();
        assertThat(story.next()).isEqualTo(IN_AN_HOUR);
        assertThat(story.conditions()).isEmpty();
    }

    @Test
    void aStoryIsReadOnceWhenItLeavesTheListingAndOnceWhenItReturns() {
        story.leftListing();
        assertThat(story.next().reason()).isEqualTo(Reason.ITEM);
        story.readWell(NOW);
        story.leftListing();
        assertThat(story.next()).isEqualTo(IN_AN_HOUR);
        story.relisted(ITEM, "first");
        assertThat(story.next().reason()).isEqualTo(Reason.ITEM);
    }

    @Test
    void theRequestAfterFourUnchangedAnswersIsUnconditional() {
        story.pagePublished(ETAG, NOW);
        for (int i = 0; i < 4; i++) {
            assertThat(story.conditions()).isEqualTo(ETAG);
            story.wasUnchanged();
        }
        assertThat(story.conditions()).isEmpty();
    }

    @Test
    void failuresBackOffUntilTheOutageEnds() {
        for (int rounds : new int[] {0, 1, 3, 7}) {
            story.failed(failure(Cause.SERVER_ERROR), ROUND, NOW);
            assertThat(story.next().due()).isEqualTo(NOW.plus(ROUND.multipliedBy(rounds)));
        }
        story.outageEnded();
        assertThat(story.isDue(NOW)).isTrue();
    }

    @Test
    void aLastingFailureWaitsForTheRoutineReadingAndASlowPageComesLast() {
        story.failed(failure(Cause.TOO_LARGE), ROUND, NOW);
        assertThat(story.next()).isEqualTo(IN_AN_HOUR);
        story.failed(failure(Cause.TOO_SLOW), ROUND, NOW);
        assertThat(story.next().reason()).isEqualTo(Reason.SLOW);
    }

    @Test
    void anotherKindOfFailureEndsTheRoundsInWhichAPageWasGone() {
        story.confirmedGone();
        story.failed(Gone.forNotice("Removed"), ROUND, NOW);
        assertThat(story.health().goneRounds()).isOne();
        story.failed(failure(Cause.SERVER_ERROR), ROUND, NOW);
        assertThat(story.health().goneRounds()).isZero();
    }

    private static Failed failure(Cause cause) {
        return Failed.of(new SiteFault(cause, "no page"));
    }
}
