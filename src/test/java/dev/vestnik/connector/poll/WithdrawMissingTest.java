package dev.vestnik.connector.poll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.window.StoryState;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WithdrawMissingTest {
    @AutoClose
    private final PolledNewsroom polled = new PolledNewsroom("rss", "poll.withdraw-missing", "true");

    @Test
    void aRejectedItemThatIsTakenOutIsWithdrawnSoThatNoSettingBringsItOut() {
        polled.site.answer(Answer.of(200, DocumentPollerTest.feed(3, 2, 1).replace("Час 2", "ЧАС ИЗ ОДНИХ ЗАГЛАВНЫХ")));
        assertThat(polled.round()).containsExactly("Час 3", "Час 1");
        assertThat(polled.newsroom.state("desk", "/n/2")).isEqualTo(StoryState.REJECTED);
        polled.site.answer(Answer.of(200, DocumentPollerTest.feed(3, 1)));
        polled.round();
        polled.round();
        assertThat(polled.newsroom.state("desk", "/n/2")).isEqualTo(StoryState.WITHDRAWN);
    }

    /**
     * A step is a copy of the feed, or a restart. Item N was published at N o'clock, and 0 a week before. Each copy is
     * served for one round, or for six with a star.
     */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            rolling                         | 321 432 654 987*                     | 987654321
            one old copy                    | 321 654 987 321 987*                 | 987654321
            an old copy that persists       | 321 654 987 321* 987*                | 987654321
            one nearly new copy             | 321 654 987 876 987*                 | 987654321
            an old copy after a restart     | 321 654 987 restart 321* 987*        | 987654321
            a back-dated last item          | 321 654 876 8760* 9870*              | 9876543210
            it takes another's place        | 321 654 987 980*                     | 9876543210
            it comes during a restart       | 654 987 restart 9870* restart 9870*  | 9876540
            a pinned last item              | 3210 4320* 5430* restart 6540*       | 6543210
            a pinned item in an old copy    | 3210 6540 9870 3210*                 | 9876543210
            an old top item is unpinned     | 0654 765*                            | 76540
            a shorter feed                  | 54321 543*                           | 54321
            a middle item goes              | 321 31*                              | 31
            the newest goes                 | 432 543 432*                         | 432
            the two newest go               | 4321 21*                             | 21
            the last goes and one moves up  | 321 432 431*                         | 431
            one goes as one comes           | 321 431*                             | 431
            one goes above a pinned item    | 43210 4210*                          | 4210
            one goes below an old top item  | 06543 0643*                          | 6430
            one goes during a restart       | 321 654 restart 643*                 | 64321
            three go during a restart       | 654321 restart 621*                  | 621
            two neighbours go in turn       | 5432 542* 52*                        | 52
            oldest first                    | 123 234 345 35*                      | 5321
            one copy lacks an item          | 321 31 321*                          | 321
            one old copy has it again       | 321 31* 321 31                       | 31
            """)
    void onlyAnItemThatWasTakenOutIsWithdrawn(String name, String steps, String left) {
        Set<String> kept = new HashSet<>();
        for (String step : steps.split(" ", -1)) {
            if (step.equals("restart")) {
                polled.restart();
                continue;
            }
            int[] items = step.replace("*", "")
                    .chars()
                    .map(Character::getNumericValue)
                    .toArray();
            polled.site.answer(Answer.of(200, DocumentPollerTest.feed(items).replace("08T00", "02T00")));
            for (int round = 0; round < (step.endsWith("*") ? 6 : 1); round++) {
                List<String> titles = polled.round();
                assertThat(titles).as("at " + step).containsAll(kept);
                titles.stream()
                        .filter(title -> left.contains(title.substring(4)))
                        .forEach(kept::add);
            }
        }
        assertThat(polled.newsroom.feed().titles())
                .containsExactlyElementsOf(
                        left.chars().mapToObj(digit -> "Час " + (char) digit).toList());
    }

    @Test
    void aBrokenItemKeepsItselfAndHoldsUpNoWithdrawal() {
        polled.site.answer(Answer.of(200, DocumentPollerTest.feed(4, 3, 2, 1)));
        polled.round();
        polled.site.answer(Answer.of(
                200, DocumentPollerTest.feed(4, 3, 1).replace("<item><title>Час 3", "<item a='><title>Час 3")));
        assertThat(polled.rounds(2)).containsExactly("Час 4", "Час 3", "Час 1");
    }
}
