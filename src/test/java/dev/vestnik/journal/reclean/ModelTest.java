package dev.vestnik.journal.reclean;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.journal.reclean.ReferenceModel.Kind;
import dev.vestnik.journal.reclean.ReferenceModel.Said;
import dev.vestnik.journal.reclean.ReferenceModel.Sent;
import dev.vestnik.model.Change;
import dev.vestnik.model.Horizon;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random newsrooms, with few ids and links so that they collide and with many repeats. They go through the real intake
 * of two replicas that lag, crash, replay and change their settings, and must agree with {@link ReferenceModel}, which skips nothing.
 */
class ModelTest {
    private static final List<String> SOURCES = ModelSettings.SOURCES;
    private static final int STEPS = 200;
    private static final List<Kind> KINDS = List.of(
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.ONLY_CLUTTER,
            Kind.ONLY_CLUTTER,
            Kind.HELD,
            Kind.HELD,
            Kind.BAD_EDIT,
            Kind.WITHDRAW,
            Kind.TOMBSTONE,
            Kind.UNKNOWN_STATUS);
    private static final List<Integer> HOURS_AHEAD = List.of(0, 0, 0, -1, -1, -30, -190, -200, 1, 5, 160, 170);
    private static final List<Integer> MINUTES_OF_PAUSE =
            List.of(0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 5, 5, 10, 60, 200, 1200, 3000);
    private static final List<Integer> MINUTES_TO_UPDATE = List.of(0, 0, -1, -2, -3, -6, -60, -3000, 4, 180, 24_000);

    private final SimulatedGroup group = new SimulatedGroup(ModelSettings.PLAIN.setup());
    private final List<Sent> sent = new ArrayList<>();
    private ModelSettings settings = ModelSettings.PLAIN;
    /** Whether member 1 still has the settings before these. */
    private boolean isMixed;

    private ModelSettings former;

    private Random random;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFeedIsTheModelsWhateverIsSkippedAndOnAnyReplica(int seed) {
        random = new Random(seed);
        int replayAt = random.nextInt(2 * STEPS);
        int itemsSeen = 0;
        for (int step = 0; step < STEPS; step++) {
            group.pass(Duration.ofMinutes(any(MINUTES_OF_PAUSE)));
            send(sent.isEmpty() || random.nextInt(5) < 2 ? invent(step) : repeat());
            while (random.nextInt(4) > 0) {
                work();
            }
            if (step == replayAt) {
                group.pass(Duration.ofSeconds(1));
                group.replay(settings.setup());
                isMixed = false;
            }
            if (random.nextInt(isMixed ? 5 : 60) == 0) {
                changeSettings();
            }
            if (isMixed) {
                settleMixed();
                continue;
            }
            if (random.nextInt(3) == 0) {
                group.settle();
                List<String> expected = expected();
                for (SimulatedGroup.Member member : group.members) {
                    assertThat(withoutFormerLinks(observed(member.view)))
                            .as("at step %s", step)
                            .isEqualTo(withoutFormerLinks(expected));
                }
                itemsSeen += expected.size();
            }
            if (step % 50 == 49) {
                group.settle();
                assertThat(restarted().bytes("main"))
                        .isEqualTo(group.members.get(0).view.bytes("main"));
            }
        }
        assertThat(itemsSeen).as("items, without which a run proves nothing").isPositive();
        assertThat(group.metrics
                        .find("vestnik.events")
                        .tag("outcome", "unchanged")
                        .counters())
                .as("skipped repeats, without which it proves nothing either")
                .isNotEmpty();
    }

    private List<String> expected() {
        return new ReferenceModel(sent.stream().flatMap(settings::read).toList(), group.clock.instant()).feed(SOURCES);
    }

    /** A story that was held back when its source was renamed goes on hiding links to its page, as a removed source's does. */
    private List<String> withoutFormerLinks(List<String> feed) {
        Window window = group.members.get(0).view.window;
        List<String> pages = window.sourceNames().stream()
                .filter(name -> !settings.names().contains(name))
                .flatMap(name -> window.stories(name).stream())
                .filter(story -> story.state() != StoryState.EXPORTED && story.state() != StoryState.EXPIRED)
                .flatMap(story -> story.resolved().pages().stream())
                .toList();
        return feed.stream()
                .map(item -> pages.stream().reduce(item, (line, page) -> line.replace("[https://" + page + "]", "[]")))
                .toList();
    }

    /** Restarts both replicas at once, or begins a rolling restart, or ends one by going on or by going back. */
    private void changeSettings() {
        group.pass(Duration.ofSeconds(1));
        if (isMixed) {
            boolean isRolledBack = random.nextBoolean();
            settings = isRolledBack ? former : settings;
            group.restart(isRolledBack ? 0 : 1, settings.setup(), partition -> random.nextInt(2));
            isMixed = false;
            return;
        }
        former = settings;
        if (random.nextBoolean()) {
            settings = settings.changed(random);
            group.restart(0, settings.setup(), partition -> random.nextInt(2));
            isMixed = true;
            return;
        }
        group.settle();
        Set<String> allowed = shown(group.members.get(0).view.window);
        settings = settings.changed(random);
        group.restart(settings.setup());

        int before = group.journal.size();
        for (int i = 0; i < 100; i++) {
            work();
        }
        group.settle();
        allowed.addAll(shown(group.members.get(0).view.window));
        Window watcher = Window.of(group.clock);
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < group.journal.size(); i++) {
            watcher.apply(List.of(SimulatedGroup.read(group.journal.get(i))));
            seen.addAll(i < before ? Set.of() : shown(watcher));
        }
        assertThat(allowed)
                .as("stories shown before or after the change to %s", settings)
                .containsAll(seen);
    }

    /** Replicas with different settings come to rest, and agree unless they know a source by different names. */
    private void settleMixed() {
        if (random.nextInt(3) == 0) {
            group.settle();
            if (settings.name().equals(former.name())) {
                assertThat(group.members.get(0).view.bytes("main"))
                        .isEqualTo(group.members.get(1).view.bytes("main"));
            }
        }
    }

    /** The stories that are due and not withdrawn, before copies are left out. */
    private Set<String> shown(Window window) {
        return settings.names().stream()
                .flatMap(source -> window.stories(source).stream())
                .filter(story -> story.state() == StoryState.EXPORTED)
                .map(story -> story.key().toString().replace(settings.name(), ModelSettings.MAPPED))
                .collect(toCollection(HashSet::new));
    }

    private void work() {
        int index = random.nextInt(2);
        SimulatedGroup.Member member = group.members.get(index);
        List<TopicPartition> partitions = List.copyOf(member.positions.keySet());
        int roll = random.nextInt(100);
        if (roll < 2) {
            // Only some of the last batch's writes have arrived.
            int before = group.journal.size();
            if (!partitions.isEmpty()) {
                member.take(any(partitions), 10);
            }
            group.journal.subList(before, group.journal.size()).removeIf(record -> random.nextBoolean());
            group.crash(index, partition -> random.nextInt(2));
        } else if (roll < 4) {
            group.rebalance(partition -> random.nextInt(2));
        } else if (roll < 8) {
            member.view.window.sweep();
        } else if (roll < 25) {
            member.writer.writeDueRepeats();
        } else if (roll < 45) {
            member.follow(1 + random.nextInt(5));
        } else if (roll < 70 && !partitions.isEmpty()) {
            member.reclean(any(partitions), 1 + random.nextInt(30));
        } else if (!partitions.isEmpty()) {
            member.consume(any(partitions), 1 + random.nextInt(5));
        }
    }

    /** A new replica, on a journal that is in another order and from which Kafka has deleted some of what it may. */
    private Newsroom restarted() {
        List<Change> journal = group.journal.stream()
                .map(SimulatedGroup::read)
                .filter(change -> change.cleanedAt().plus(Horizon.RETENTION).isAfter(group.clock.instant())
                        || random.nextBoolean())
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(journal, random);
        Newsroom replica = new Newsroom(settings.setup(), group.clock);
        replica.window.apply(journal);
        return replica;
    }

    /** Some feeds give every item a new date at every poll. */
    private Said repeat() {
        Said said = any(sent.subList(Math.max(0, sent.size() - 6), sent.size())).said();
        return said.isItem() && said.kind() != Kind.TOMBSTONE && random.nextInt(3) == 0
                ? said.updated(updatedAt())
                : said;
    }

    private Said invent(int step) {
        Kind kind = any(KINDS);
        // A new event is often about the last one's story, so that it meets that one's repeats.
        Said last = sent.isEmpty() || random.nextBoolean()
                ? null
                : sent.get(sent.size() - 1).said();
        String source = last == null ? any(SOURCES) : last.source();
        String id = last == null ? "a" + random.nextInt(4) : last.id();
        // Whether a story inherits a tombstone under a new id depends on the order of the settings, which the model
        // does not know.
        kind = kind == Kind.TOMBSTONE && source.equals(ModelSettings.MAPPED) ? Kind.WITHDRAW : kind;
        if (kind == Kind.TOMBSTONE) {
            return new Said(source, false, id, null, kind, null, null, null, null, null);
        }
        String entry = !source.equals(ReferenceModel.ATOM) && random.nextInt(5) == 0 ? "e" + random.nextInt(3) : null;
        // What a withdrawal that the filter ignores does depends on the order of the settings too.
        kind = kind == Kind.HELD && id.equals(ModelSettings.SPORT) ? Kind.PUBLISH : kind;
        return new Said(
                source,
                source.equals(ReferenceModel.ATOM) && !settings.readsPages(),
                id,
                entry,
                entry != null && kind == Kind.ONLY_CLUTTER ? Kind.PUBLISH : kind,
                "Версия " + step + (entry == null ? ModelSettings.NOTE : ""),
                entry != null ? null : Event.link(random.nextInt(4) == 0 ? "a" + random.nextInt(6) : id),
                Event.link("a" + random.nextInt(7)),
                group.clock.instant().truncatedTo(ChronoUnit.HOURS).plus(any(HOURS_AHEAD), ChronoUnit.HOURS),
                updatedAt());
    }

    private Instant updatedAt() {
        return random.nextInt(3) == 0 ? null : group.clock.instant().plus(any(MINUTES_TO_UPDATE), ChronoUnit.MINUTES);
    }

    /** Producers hash keys differently, so a story's events may lie in any partition. */
    private void send(Said said) {
        int partition = random.nextInt(3) == 0 ? random.nextInt(SimulatedGroup.PARTITIONS) : 0;
        byte[] value = said.kind() == Kind.TOMBSTONE
                ? null
                : said.isItem() ? atom(said).getBytes(UTF_8) : json(said).bytes();
        long offset = value != null && said.source().equals(ReferenceModel.ATOM)
                ? group.sendPolled(said.source(), partition, said.id(), value)
                : group.send(said.source(), partition, said.id(), value);
        sent.add(new Sent(said, group.clock.instant(), partition, offset));
    }

    private static Event json(Said said) {
        String text = said.kind() == Kind.BAD_EDIT ? "" : said.text();
        Event event = said.entry() == null
                ? Event.article(said.id(), said.publishedAt())
                        .titled(text)
                        .with("link", said.link())
                        .with("related", List.of(Map.of("url", said.related(), "title", "Ещё")))
                : Event.entry(said.id(), said.entry(), said.publishedAt()).with("body", text);
        boolean isMapped = said.source().equals(ModelSettings.MAPPED);
        if (said.kind() == Kind.ONLY_CLUTTER) {
            event = event.with("body", ModelSettings.CLUTTER);
        }
        event = event.updated(said.updatedAt())
                .with(
                        "status",
                        Map.of(
                                        Kind.WITHDRAW,
                                        "withdrawn",
                                        Kind.UNKNOWN_STATUS,
                                        "review",
                                        Kind.HELD,
                                        isMapped ? "on-air-later" : "published")
                                .getOrDefault(said.kind(), "published"));
        return !isMapped
                ? event
                : event.with(said.entry() == null ? "slug" : "articleSlug", ModelSettings.slug(said.id()))
                        .with(
                                "section",
                                said.withdraws() ? null : said.id().equals(ModelSettings.SPORT) ? "sport" : "news")
                        .with(
                                "updatedAt",
                                said.updatedAt() == null
                                        ? null
                                        : LocalDateTime.ofInstant(said.updatedAt(), ZoneOffset.UTC)
                                                .toString());
    }

    private static String atom(Said said) {
        return """
                <feed xmlns="http://www.w3.org/2005/Atom"><entry>
                <id>%s</id><title>%s</title><link href="%s"/><published>%s</published>%s<content>%s</content>
                <yandex:related><link url="%s">Ещё</link></yandex:related>
                <app:control><app:draft>%s</app:draft></app:control></entry></feed>""".formatted(
                        said.id(),
                        said.kind() == Kind.BAD_EDIT ? "" : said.text(),
                        said.link(),
                        said.publishedAt(),
                        said.updatedAt() == null ? "" : "<updated>" + said.updatedAt() + "</updated>",
                        said.kind() == Kind.ONLY_CLUTTER ? ModelSettings.CLUTTER : "Текст.",
                        said.related(),
                        said.withdraws() ? "yes" : "no");
    }

    private static List<String> observed(Newsroom newsroom) {
        return newsroom.feed().items().stream()
                .map(item -> {
                    String online = item.text("yandex:online");
                    List<String> entries = online == null
                            ? List.of()
                            : Rss.channel(newsroom.renderer("main")
                                            .broadcast(online.substring(online.lastIndexOf('/') + 1))
                                            .join()
                                            .orElseThrow()
                                            .plain()
                                            .copy())
                                    .ofItems("description");
                    assertThat(entries.isEmpty()).isEqualTo(online == null);
                    List<String> related = item.all("yandex:related").stream()
                            .flatMap(links -> links.urls("link").stream())
                            .toList();
                    return item.text("title") + " " + item.text("link") + " " + related + " " + entries;
                })
                .toList();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
