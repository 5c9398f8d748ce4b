package dev.vestnik.desk.takedown;

import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.desk.status.StorySearch;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.model.Takedown;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TakedownDeskTest {
    private final Newsroom newsroom = new Newsroom(new Setup().feed("agency", "wire"));
    private final List<Takedown> written = new ArrayList<>();
    private final TakedownDesk desk = desk(newsroom.clock);

    private TakedownDesk desk(Clock clock) {
        return new TakedownDesk(
                new StorySearch(newsroom.settings.sources(), newsroom.window),
                newsroom.window,
                words -> words.forEach(this::store),
                clock);
    }

    private void store(Takedown word) {
        try {
            written.add(JournalFormat.read(JournalFormat.write(word)).takedown());
            newsroom.window.apply(written.get(written.size() - 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void takeDown(String id) throws TakedownRefused {
        desk.takeDown("/n/" + id, "editor", "Ошибка в цифрах");
    }

    @Test
    void aTakedownReachesCopiesSubFeedsAndRelatedLinks() throws TakedownRefused {
        newsroom.send(article("1").with("genre", "online"));
        newsroom.send("wire", article("copy").with("link", Event.link("1") + "?utm_source=a"));
        newsroom.send("wire", article("2").with("'related':[{'url':'/n/1','title':'Ранее'}]"));
        assertThat(newsroom.broadcast("desk", "1")).isPresent();
        takeDown("1");
        for (String feed : List.of("main", "agency")) {
            assertThat(new String(newsroom.bytes(feed), UTF_8)).contains("/n/2").doesNotContain("/n/1");
        }
        assertThat(newsroom.broadcast("desk", "1")).isEmpty();
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.TAKEN_DOWN);
    }

    @Test
    void itOutlastsEditsANewLinkAndLateCopiesAndRestoringGivesTheNewest() throws TakedownRefused {
        newsroom.send(article("1"));
        takeDown("1");
        newsroom.send(Event.withdrawal("1"));
        newsroom.send(article("1").titled("Исправлено").with("link", "/moved"));
        newsroom.send("wire", article("late").with("link", "/moved"));
        assertThat(newsroom.feed().items()).isEmpty();
        assertThat(newsroom.feed("agency").items()).isEmpty();

        desk.restore("/moved", "editor", "");
        assertThat(newsroom.feed().titles()).containsExactly("Исправлено");
        assertThat(newsroom.feed("agency").items()).hasSize(1);
    }

    @Test
    void restoringDoesNotUndoTheSourcesOwnWithdrawal() throws TakedownRefused {
        newsroom.send(article("1"));
        takeDown("1");
        newsroom.send(Event.withdrawal("1"));
        desk.restore("/n/1", "editor", "");
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @Test
    void aPollerStillSeesWhatTheSourceSaid() throws TakedownRefused {
        newsroom.send(article("1"));
        takeDown("1");
        assertThat(newsroom.window.articles("desk").get("1").state()).isEqualTo(StoryState.EXPORTED);
    }

    @Test
    void itLastsForAsLongAsTheStoryIsRedatedAndIsThenForgotten() throws TakedownRefused {
        newsroom.send(article("1"));
        takeDown("1");
        for (int day = 0; day < 80; day++) {
            newsroom.pass(Duration.ofDays(1));
            if (day < 40) {
                newsroom.send(Event.article("1", newsroom.clock.instant()));
            }
            desk.renew();
            assertThat(newsroom.feed().items()).isEmpty();
        }
        assertThat(newsroom.window.takedownLog()).isEmpty();
    }

    @Test
    void theLastWordHoldsWhateverTheClocksAndTheOrderOfRecords() throws TakedownRefused {
        newsroom.send(article("1"));
        takeDown("1");
        desk(Clock.offset(newsroom.clock, Duration.ofHours(1))).restore("/n/1", "editor", "");
        takeDown("1");
        Random random = new Random(14);
        for (int round = 0; round < 10; round++) {
            Collections.shuffle(written, random);
            Newsroom other = new Newsroom();
            written.forEach(other.window::apply);
            other.apply(newsroom.journal);
            assertThat(other.state("desk", "1")).isEqualTo(StoryState.TAKEN_DOWN);
            assertThat(other.window.takedownLog()).isEqualTo(newsroom.window.takedownLog());
        }
    }

    @Test
    void aReleaseThatKnowsNoTakedownsKeepsTheStoryOutToo() throws TakedownRefused, IOException {
        newsroom.send(article("1"));
        takeDown("1");
        Newsroom earlier = new Newsroom();
        earlier.apply(
                List.of(JournalFormat.read(JournalFormat.write(written.get(0))).change()));
        earlier.pass(Duration.ofDays(1));
        earlier.send(article("1").titled("Правка"));
        assertThat(earlier.feed().items()).isEmpty();
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        newsroom.send(article("1"));
        assertThatThrownBy(() -> takeDown("2")).hasMessageContaining("no story has had the link");
        assertThatThrownBy(() -> desk.takeDown("/n/1", "editor", " ")).hasMessageContaining("a reason");
        assertThatThrownBy(() -> desk.restore("/n/1", "editor", "")).hasMessageContaining("is taken down");
        assertThat(written).isEmpty();
    }
}
