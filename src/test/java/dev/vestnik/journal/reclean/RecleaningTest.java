package dev.vestnik.journal.reclean;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.vestnik.journal.JournalFormat;
import dev.vestnik.journal.reclean.RecleaningState.Stage;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Takedown;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes of settings, one at a time. {@link ModelTest} mixes them at random. */
class RecleaningTest {
    private static final String JUNK = "Наш город — наша гордость";
    private static final TopicPartition DESK = new TopicPartition("test.desk", 0);
    private static final TopicPartition WIRE = new TopicPartition("test.wire", 0);

    private SimulatedGroup group = new SimulatedGroup(new Setup());

    private static Setup removingJunk() {
        return new Setup().set("sources.desk.remove-lines", JUNK);
    }

    private static Event withJunk(String id) {
        return article(id).with("body", "<p>Мост открыли.</p><p>" + JUNK + "</p>");
    }

    private static Setup mapped() {
        Setup setup = new Setup().source("desk", "json");
        Stream.of("id", "status", "publishedAt", "updatedAt", "title", "body")
                .forEach(field -> setup.set("sources.desk.fields." + field, "/" + field));
        return setup;
    }

    private static Setup linked(String folder) {
        return mapped().set("sources.desk.link-template", "https://news.example.org/" + folder + "/{id}");
    }

    private List<String> texts() {
        return group.feed().ofItems("yandex:full-text");
    }

    /** Restarts under the settings, and returns the feed's titles after each record that this has written. */
    private List<List<String>> change(Setup changed) {
        int before = group.journal.size();
        group.restart(changed);
        group.settle();
        Newsroom watcher = new Newsroom(changed, group.clock);
        group.journal.subList(0, before).forEach(record -> SimulatedGroup.apply(record, watcher.window));
        List<List<String>> feeds = new ArrayList<>();
        for (byte[] record : group.journal.subList(before, group.journal.size())) {
            SimulatedGroup.apply(record, watcher.window);
            feeds.add(watcher.feed().titles());
        }
        return feeds;
    }

    @Test
    void onlyTheStoriesThatChangeAreWrittenAndTakingTheSettingBackRestoresTheBytes() {
        group.publish(0, withJunk("1").titled("Первая версия"));
        group.publish(0, withJunk("1"));
        group.publish(0, article("2"));
        group.publish(1, article("3").titled("ОТКЛОНЁННАЯ НОВОСТЬ"));
        group.publish(1, "4", "не JSON".getBytes(UTF_8));
        byte[] before = group.members.get(0).view.bytes("main");
        int rejected = group.rejected.size();

        assertThat(change(removingJunk())).containsExactly(List.of("Новость 1", "Новость 2"));
        assertThat(texts()).containsExactly("Мост открыли.", "Текст новости.");
        assertThat(group.recleaning("desk").changed()).isEqualTo(1);
        assertThat(group.rejected).hasSize(rejected);
        assertThat(change(removingJunk().set("sources.desk.title-notes", "карточки")))
                .isEmpty();
        assertThat(change(new Setup())).hasSize(1);
        assertThat(group.members.get(0).view.bytes("main")).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "feeds.main.title, Другое имя",
        "sources.desk.poll.url, https://news.example.org/events",
        "sources.wire.title-notes, карточки"
    })
    void aSettingThatDoesNotBearOnItsCleaningLeavesASourceAlone(String key, String value) {
        group.publish(0, article("1"));
        group.restart(new Setup().set(key, value));
        assertThat(group.recleaning("desk").stage()).isEqualTo(Stage.DONE);
    }

    @Test
    void aRejectedStoryComesOutAtItsNewestVersionAndLeavesTheRejections() {
        group = new SimulatedGroup(mapped());
        group.publish(0, article("1").titled("Первая версия"));
        group.publish(0, article("1").titled("Вторая версия"));
        assertThat(group.members.get(0).view.window.rejections()).hasSize(2);
        assertThat(change(linked("n"))).isNotEmpty().containsOnly(List.of("Вторая версия"));
        assertThat(group.members.get(0).view.window.rejections()).isEmpty();
        assertThat(group.members.get(0).view.window.activity("desk").count(Effect.REJECTED))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aVersionThatIsNowRejectedGivesWayToTheLastGoodOneWithNoGap(int partitionOfTheOlder) {
        group.publish(partitionOfTheOlder, article("1").titled("Первая версия"));
        group.publish(0, article("1").titled("Вторая версия").with("body", JUNK));
        group.publish(0, article("2").with("body", JUNK));
        assertThat(change(removingJunk())).allMatch(titles -> !titles.isEmpty()).endsWith(List.of("Первая версия"));
        assertThat(group.rejected).hasSize(2);
        change(new Setup());
        assertThat(group.feed().titles()).containsExactly("Вторая версия", "Новость 2");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aStoryThatTheSameChangeAcceptsAndWithdrawsNeverShows(int partitionOfTheWithdrawal) {
        group = new SimulatedGroup(mapped());
        group.publish(0, article("1"));
        group.publish(0, article("2"));
        group.publish(partitionOfTheWithdrawal, article("1").with("status", "on-hold-by-lawyer"));
        assertThat(change(linked("n").set("sources.desk.withdrawn-values", "on-hold-by-lawyer")))
                .noneMatch(titles -> titles.contains("Новость 1"))
                .endsWith(List.of("Новость 2"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aRetryStaysOutThoughTheSettingChangesItsFingerprint(int eventsExpired) {
        group = new SimulatedGroup(linked("old"));
        Event story = article("1").updated(START);
        group.publish(0, story);
        group.publish(0, Event.withdrawal("1").updated(START));
        group.publish(0, story);
        group.expire(0, eventsExpired);
        assertThat(change(linked("new"))).isNotEmpty().containsOnly(List.of());
    }

    @ParameterizedTest
    @CsvSource({"new, /id", "old, /slug", "new, /slug"})
    void aTakedownHoldsThroughANewLinkAndANewIdAndCanBeLifted(String folder, String id) {
        group = new SimulatedGroup(linked("old"));
        group.publish(0, article("1").with("slug", "most"));
        ArticleKey story = new ArticleKey("desk", "1");
        String link = "https://news.example.org/old/1";
        group.journal.add(JournalFormat.write(new Takedown(story, link, null, false, "editor", "Суд", START, START)));
        assertThat(change(linked(folder).set("sources.desk.fields.id", id)))
                .isNotEmpty()
                .containsOnly(List.of());
        Instant later = group.clock.instant();
        group.journal.add(JournalFormat.write(new Takedown(story, link, null, true, "editor", "", later, later)));
        group.settle();
        assertThat(group.feed().items()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aStoryThatARecordWithNoValueWithdrewStaysOutUnderANewId(int partitionOfTheWithdrawal) {
        group = new SimulatedGroup(linked("n"));
        IntStream.range(0, 3).forEach(repeat -> group.publish(0, article("1").with("slug", "most")));
        group.publish(partitionOfTheWithdrawal, "1", null);
        Setup renamed = linked("n").set("sources.desk.fields.id", "/slug");
        assertThat(change(renamed)).isNotEmpty().containsOnly(List.of());
        assertThat(change(renamed.set("sources.desk.title-notes", "карточки"))).isEmpty();
        group.publish(0, article("1").with("slug", "most"));
        assertThat(group.feed().items()).hasSize(1);
    }

    @Test
    void anOlderVersionThatTheTopicHasLostIsCountedOnceAndLeavesNoCopyUnderAFormerId() {
        group = new SimulatedGroup(linked("n"));
        group.publish(0, article("1").with("slug", "most").titled("Первая версия"));
        group.publish(0, article("1").with("slug", "most"));
        group.expire(0, 1);
        change(linked("n").set("sources.desk.fields.id", "/slug"));
        group.crash(0, any -> 1);
        group.settle();
        assertThat(group.feed().ofItems("link")).containsExactly("https://news.example.org/n/most");
        assertThat(group.recleaning("desk").tooOld()).isEqualTo(1);
    }

    @Test
    void aRenamedSourceHasItsStories() {
        group.publish(0, article("1"));
        change(new Setup()
                .without("sources.desk")
                .source("city", "native")
                .set("sources.city.topic", DESK.topic())
                .set("feeds.main.sources", "city"));
        assertThat(group.feed().titles()).containsExactly("Новость 1");
    }

    private static Setup renamed(Setup setup) {
        return setup.renamed("desk", "city").set("feeds.main.sources", "city");
    }

    @ParameterizedTest
    @CsvSource({"new, /id", "old, /slug", "new, /slug"})
    void aTakedownAndAWithdrawalHoldThroughANewNameWithANewLinkOrId(String folder, String id) {
        group = new SimulatedGroup(linked("old"));
        Stream.of("1", "2", "3")
                .forEach(story -> group.publish(0, article(story).with("slug", "most-" + story)));
        group.publish(1, "2", null);
        group.journal.add(JournalFormat.write(new Takedown(
                new ArticleKey("desk", "1"),
                "https://news.example.org/old/1",
                null,
                false,
                "editor",
                "Суд",
                START,
                START)));
        assertThat(change(renamed(linked(folder).set("sources.desk.fields.id", id))))
                .containsOnly(List.of(), List.of("Новость 3"))
                .endsWith(List.of("Новость 3"));
    }

    private void takeDown(String source, String id, String link) {
        group.journal.add(JournalFormat.write(
                new Takedown(new ArticleKey(source, id), link, null, false, "editor", "Суд", START, START)));
    }

    private static Setup bySlug(Setup setup) {
        return setup.set("sources.desk.fields.id", "/slug");
    }

    static Stream<Arguments> twoChanges() {
        Setup last = bySlug(linked("new"));
        return Stream.of(
                argumentSet("a new id, then a new name", bySlug(linked("old")), renamed(bySlug(linked("new")))),
                argumentSet("a new id with no link", bySlug(mapped()), last),
                argumentSet("a new name with no link", renamed(mapped()), renamed(linked("new"))),
                argumentSet("a misspelt id", linked("old").set("sources.desk.fields.id", "/slg"), last),
                argumentSet("a filter", linked("old").set("sources.desk.take-when", "/section=sport"), last));
    }

    @ParameterizedTest
    @MethodSource("twoChanges")
    void aTakedownAndAWithdrawalHoldThroughOneChangeAfterAnother(Setup first, Setup second) {
        group = new SimulatedGroup(linked("old"));
        Stream.of("1", "2", "3")
                .forEach(id -> group.publish(
                        0, null, article(id).with("slug", "most-" + id).bytes()));
        group.publish(1, "2", null);
        takeDown("desk", "1", "https://news.example.org/old/1");
        change(first);
        assertThat(group.feed().titles()).isSubsetOf("Новость 3");
        group.pass(Duration.ofMinutes(1));
        assertThat(change(second))
                .allMatch(titles -> List.of("Новость 3").containsAll(titles))
                .endsWith(List.of("Новость 3"));
    }

    @Test
    void aTakedownDoesNotSpreadThroughAnIdThatAllStoriesSharedByMistake() {
        group = new SimulatedGroup(linked("n"));
        Stream.of("1", "2").forEach(id -> group.publish(0, article(id).with("section", "news")));
        takeDown("desk", "1", "https://news.example.org/n/1");
        change(linked("n").set("sources.desk.fields.id", "/section"));
        group.pass(Duration.ofMinutes(1));
        change(linked("n"));
        assertThat(group.feed().titles()).containsExactly("Новость 2");
    }

    @Test
    void theCopyOfATakenDownStoryStaysOutUnderANewNameAndLink() {
        group = new SimulatedGroup(linked("{/folder}"));
        group.publish(0, article("1").with("folder", "first"));
        group.publish(0, article("1").with("folder", "old"));
        takeDown("wire", "7", "https://news.example.org/old/1");
        assertThat(change(renamed(linked("new")))).isNotEmpty().containsOnly(List.of());
    }

    @Test
    void aPolledStoryIsCleanedAgainThoughItHasLeftItsFeed() {
        group = new SimulatedGroup(new Setup().source("desk", "rss"));
        for (String id : List.of("1", "2")) {
            group.sendPolled("desk", 0, "feed", """
                    <rss><channel><item><title>Новость %s</title><link>/n/%<s</link><pubDate>%s</pubDate>
                    <content:encoded><![CDATA[<p>Текст новости.</p><p>Спонсор рубрики — завод.</p>]]></content:encoded>
                    </item></channel></rss>""".formatted(id, START).getBytes(UTF_8));
        }
        group.settle();
        assertThat(group.feed().ofItems("yandex:full-text")).hasSize(2).allMatch(text -> text.contains("завод"));
        change(new Setup().source("desk", "rss").set("sources.desk.remove-lines", "Спонсор рубрики*"));
        assertThat(group.feed().ofItems("yandex:full-text")).containsExactly("Текст новости.", "Текст новости.");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aRetryStaysOutUnderANewNameThoughTheTopicHasLostTheOriginal(int lost) {
        Event story = article("1").updated(START);
        group.publish(0, story);
        group.publish(0, Event.withdrawal("1").updated(START));
        group.publish(0, story);
        group.expire(0, lost);
        assertThat(change(renamed(new Setup()))).isNotEmpty().containsOnly(List.of());
        group.publish(0, story.titled("Исправленная новость").updated(START.plusSeconds(1)));
        assertThat(group.feed().titles()).containsExactly("Исправленная новость");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aRetryNeverShowsWhileItsSourceIsRenamed(int partitionOfTheOriginal) {
        Event story = article("1").updated(START.plusSeconds(60));
        group.publish(partitionOfTheOriginal, story);
        group.publish(0, "1", null);
        group.publish((partitionOfTheOriginal + 1) % 3, story);
        assertThat(change(renamed(new Setup()))).isNotEmpty().containsOnly(List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"id": "1", "status": "deleted"}                     | false
            {"id": "1"}                                          | false
            {"id": "1", "status": "deleted", "section": "trash"} | false
            {"id": "1"}                                          | true
            """)
    void aWithdrawalHoldsThoughANewFilterIgnoresItsEvent(String deletion, boolean isRenamed) {
        group = new SimulatedGroup(linked("n"));
        group.publish(0, article("1").with("section", "news"));
        group.publish(0, article("2").with("section", "sport"));
        group.publish(0, "1", deletion.getBytes(UTF_8));
        Setup filtered = linked("n").set("sources.desk.take-when", "/section=news");
        assertThat(change(isRenamed ? renamed(filtered) : filtered)).noneMatch(titles -> titles.contains("Новость 1"));
        assertThat(group.feed().items()).isEmpty();
    }

    @Test
    void aFilterPassesALaterDeletionThatLacksItsFieldButNotOneOfAnotherKind() {
        group = new SimulatedGroup(linked("n").set("sources.desk.take-when", "/kind=story"));
        group.publish(0, article("1").with("kind", "story"));
        group.publish(0, Event.withdrawal("1").with("kind", "comment"));
        group.publish(0, "1", "{\"id\": \"1\"}".getBytes(UTF_8));
        assertThat(group.feed().items()).hasSize(1);
        group.publish(0, Event.withdrawal("1"));
        assertThat(group.feed().items()).isEmpty();
    }

    @Test
    void aStoryThatIsStillTooLargeIsNotRejectedAgain() {
        group.publish(0, article("1").with("body", ("<p>" + "Мост открыли. ".repeat(50) + "</p>").repeat(1000)));
        assertThat(group.rejected).hasSize(1);
        assertThat(change(removingJunk())).isEmpty();
    }

    @Test
    void storiesThatTheTopicHasLostStayAndAreCounted() {
        group.publish(0, withJunk("1"));
        group.publish(0, withJunk("gone"));
        group.publish(0, "gone", null);
        group.publish(0, withJunk("2"));
        group.expire(0, 3);
        change(removingJunk());
        assertThat(texts()).containsExactly("Мост открыли.\n" + JUNK, "Мост открыли.");
        assertThat(group.recleaning("desk").tooOld()).isEqualTo(1);
    }

    @Test
    void afterACrashTheWorkGoesOnWhereItWas() {
        IntStream.range(0, 10).forEach(n -> group.publish(0, withJunk("s" + n)));
        group.restart(removingJunk());
        group.members.get(0).reclean(DESK, 4);
        group.crash(0, any -> 1);
        assertThat(group.recleaning("desk").next()).isEqualTo(4);
        group.settle();
        assertThat(texts()).hasSize(10).containsOnly("Мост открыли.");
        assertThat(group.journal).hasSize(20);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOlderReplicaUndoesNothingWhileTheNewerRunsAndTheOneThatStaysDecides(boolean isRolledBack) {
        group.publish(0, withJunk("1"));
        group.restart(1, removingJunk(), any -> 1);
        group.settle();
        group.rebalance(any -> 0);
        group.publish(0, withJunk("2"));
        assertThat(texts()).containsExactly("Мост открыли.", "Мост открыли.\n" + JUNK);
        assertThat(group.recleaning("desk").stage()).isEqualTo(Stage.WAITING);

        group.restart(isRolledBack ? 1 : 0, isRolledBack ? new Setup() : removingJunk(), any -> 0);
        group.settle();
        assertThat(texts()).hasSize(2).containsOnly("Мост открыли." + (isRolledBack ? "\n" + JUNK : ""));
        assertThat(group.journal).hasSize(4);
    }

    @Test
    void whatAnOlderReplicaWritesAfterItHasLostThePartitionIsCleanedAgain() {
        group.publish(0, withJunk("1"));
        group.publish(0, withJunk("1"));
        SimulatedGroup.Member older = group.members.get(0);
        group.send("desk", 0, "2", withJunk("2").bytes());
        group.restart(1, removingJunk(), any -> 1);
        group.settle();
        group.pass(Duration.ofSeconds(1));
        older.positions.put(DESK, 2);
        older.take(DESK, 1);
        older.positions.clear();
        older.follow(Integer.MAX_VALUE);
        assertThat(texts()).contains("Мост открыли.\n" + JUNK);
        group.crash(1, any -> 1);
        group.settle();
        assertThat(texts()).hasSize(2).containsOnly("Мост открыли.");
    }

    @Test
    void nothingIsBroughtOutWhileAnOlderReplicaHasAPartition() {
        group = new SimulatedGroup(mapped());
        group.publish(0, article("1"));
        group.restart(1, linked("n"), partition -> partition.equals(DESK) || partition.equals(WIRE) ? 1 : 0);
        group.settle();
        assertThat(group.feed().items()).isEmpty();
        group.rebalance(any -> 1);
        group.settle();
        assertThat(group.feed().titles()).containsExactly("Новость 1");
    }

    @Test
    void aStoryThatIsSentEveryMinuteIsNotWrittenForEachTime() {
        for (int minute = 0; minute < 200; minute++) {
            group.pass(Duration.ofMinutes(1));
            group.publish(0, article("1").with("link", "/n/1"));
        }
        assertThat(change(new Setup().set("sources.desk.site", "https://new.example.org")))
                .hasSizeLessThan(6);
        assertThat(group.feed().ofItems("link")).containsExactly("https://new.example.org/n/1");
    }
}
