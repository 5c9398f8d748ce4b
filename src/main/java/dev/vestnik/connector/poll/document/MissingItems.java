package dev.vestnik.connector.poll.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.model.Horizon;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells an item that was taken out of a feed from one that has rolled off its end, for {@code withdraw-missing}. An item
 * was taken out if one that stood below it is still listed, in two replies running.
 *
 * <pre>
 * 5 4 3 2     the feed, newest first
 * 6 5 4 3     2 has rolled off: nothing stood below it
 * 6 4 3 2     5 was taken out, if the next reply lacks it too: 4 and 3 stood below it
 * 7 6 4 0     3 and 2 have rolled off: 0 is dated long ago, but never stood below them
 * 3 2 1       an old copy, with no item of the last one: it tells nothing
 * </pre>
 *
 * A story of the window that this poller has never seen listed, as after a restart, is taken to have stood above the
 * items that are older and reached Vestnik no later.
 */
final class MissingItems {
    private static final int REPLIES_TO_WITHDRAW = 2;

    /** The items of one round reach the topic within about this time of each other. */
    private static final Duration SAME_ROUND = Duration.ofSeconds(1);

    /**
     * Some feeds pin an old item at their end. The last item may be such a one if it is older than the missing item by
     * more than this, and by more than three times the time from the missing item to the newest.
     */
    private static final Duration PINNED_GAP = Duration.ofMinutes(30);

    private static final int PINNED_GAP_IN_SPANS = 3;

    /**
     * The first reply after a restart is ignored as stale if the window has at least this many stories that are newer
     * than all the reply's items, and at least as many as the reply has items.
     */
    private static final int FEWEST_AHEAD_OF_OLD_COPY = 3;

    private record Item(String id, Instant date) {}

    private record Absence(Instant date, int replies) {}

    private List<Item> previous = List.of();

    private final Map<String, Instant> rolledOff = new HashMap<>();
    private final Map<String, Absence> absent = new HashMap<>();

    /** Whether the events are mostly in ascending order of publication date. */
    static boolean isOldestFirst(List<PolledEvent> events) {
        List<Instant> dates = events.stream()
                .flatMap(event -> Stream.ofNullable(event.publishedAt()))
                .toList();
        return IntStream.range(1, dates.size())
                        .map(i -> Integer.signum(dates.get(i).compareTo(dates.get(i - 1))))
                        .sum()
                > 0;
    }

    /** Compares a complete reply with the previous one, and notes which items were taken out or have rolled off. */
    void see(FetchedDocument document, Map<String, ResolvedStory> live, Instant now) {
        Set<String> ids = document.events().stream().map(PolledEvent::id).collect(toSet());
        // A story counts as listed if its id occurs in the text of an item that is too broken to give its own id.
        List<String> broken = document.unnamed().stream()
                .map(event -> new String(event.payload(), UTF_8))
                .toList();
        Predicate<String> isListed =
                id -> ids.contains(id) || broken.stream().anyMatch(item -> item.contains(id.split("&", 2)[0]));
        List<Item> items = document.events().stream()
                .filter(event -> event.publishedAt() != null)
                .map(event -> new Item(event.id(), requireNonNull(event.publishedAt())))
                .collect(toCollection(ArrayList::new));
        if (isOldestFirst(document.events())) {
            Collections.reverse(items);
        }
        absent.keySet().removeIf(isListed);
        List<Item> unseen = unseen(live, isListed);
        if (items.isEmpty() || isOldCopy(items, unseen, ids)) {
            return;
        }
        Instant forgotten = now.minus(Horizon.WINDOW);
        rolledOff
                .entrySet()
                .removeIf(
                        item -> isListed.test(item.getKey()) || item.getValue().isBefore(forgotten));
        absent.values().removeIf(item -> item.date().isBefore(forgotten));
        absent.replaceAll((id, item) -> new Absence(item.date(), Math.min(item.replies() + 1, REPLIES_TO_WITHDRAW)));
        judge(items, unseen, live, isListed);
        previous = items;
    }

    /** Whether an item seems taken out in one reply only, so that the next reply must confirm it. */
    boolean needsFreshReply() {
        return absent.values().stream().anyMatch(item -> item.replies() < REPLIES_TO_WITHDRAW);
    }

    /** The ids of the items taken out. An id stays until it is listed again, since a late version may still arrive. */
    Stream<String> takenOut() {
        return absent.entrySet().stream()
                .filter(item -> item.getValue().replies() >= REPLIES_TO_WITHDRAW)
                .map(Map.Entry::getKey);
    }

    private void judge(
            List<Item> items, List<Item> unseen, Map<String, ResolvedStory> live, Predicate<String> isListed) {
        Map<String, Integer> places = new HashMap<>();
        previous.forEach(item -> places.put(item.id(), places.size()));
        boolean hasRolled = items.stream().anyMatch(item -> !places.containsKey(item.id()));
        NavigableSet<Instant> passed = new TreeSet<>(rolledOff.values());
        NavigableSet<Instant> unseenDates = unseen.stream().map(Item::date).collect(toCollection(TreeSet::new));
        for (Item gone : Stream.concat(previous.stream().filter(item -> !isListed.test(item.id())), unseen.stream())
                .toList()) {
            Integer place = places.get(gone.id());
            List<Item> below = olderEnd(items, gone).stream()
                    .filter(item -> (place != null && places.containsKey(item.id()))
                            ? places.get(item.id()) > place
                            : cameNoLater(live.get(item.id()), live.get(gone.id())))
                    // An item is ignored as pinned if stories dated between it and the missing one have rolled off.
                    .filter(item -> passed.subSet(item.date(), false, gone.date(), false)
                            .isEmpty())
                    .toList();
            boolean isTakenOut = below.size() > 1
                    || (below.size() == 1 && !(hasRolled && mayBePinned(below.get(0), gone, items, unseenDates)));
            if (isTakenOut) {
                absent.put(gone.id(), new Absence(gone.date(), 1));
            } else {
                rolledOff.put(gone.id(), gone.date());
            }
        }
    }

    /** The live stories that are in neither this reply nor the last, and are not noted as absent or rolled off. */
    private List<Item> unseen(Map<String, ResolvedStory> live, Predicate<String> isListed) {
        Set<String> seen = previous.stream().map(Item::id).collect(toSet());
        return live.entrySet().stream()
                .map(story -> new Item(
                        story.getKey(),
                        requireNonNull(story.getValue().content()).publishedAt()))
                .filter(story -> !seen.contains(story.id())
                        && !rolledOff.containsKey(story.id())
                        && !absent.containsKey(story.id())
                        && !isListed.test(story.id()))
                .toList();
    }

    private boolean isOldCopy(List<Item> items, List<Item> unseen, Set<String> ids) {
        Instant newest = newest(items);
        if (previous.isEmpty()) {
            return unseen.stream().filter(story -> story.date().isAfter(newest)).count()
                    >= Math.max(FEWEST_AHEAD_OF_OLD_COPY, items.size());
        }
        // A pinned item is in old copies too, so one shared item does not prove that the reply is fresh.
        long shared = previous.stream().filter(item -> ids.contains(item.id())).count();
        long returned =
                items.stream().filter(item -> rolledOff.containsKey(item.id())).count();
        return newest.isBefore(newest(previous)) && (shared == 0 || (shared == 1 && returned > 1));
    }

    /** The longest tail of the list with no item newer than {@code than}. That omits an old item pinned on top. */
    private static List<Item> olderEnd(List<Item> items, Item than) {
        int start = items.size();
        while (start > 0 && !items.get(start - 1).date().isAfter(than.date())) {
            start--;
        }
        return items.subList(start, items.size());
    }

    private static boolean cameNoLater(@Nullable ResolvedStory item, @Nullable ResolvedStory than) {
        return item != null
                && than != null
                && !arrival(item).isAfter(arrival(than).plus(SAME_ROUND));
    }

    private static Instant arrival(ResolvedStory story) {
        return requireNonNull(story.firstSaid()).origin().timestamp();
    }

    /** Whether {@code last}, the only item below {@code gone}, may be pinned, so that {@code gone} just rolled off. */
    private static boolean mayBePinned(Item last, Item gone, List<Item> items, NavigableSet<Instant> unseenDates) {
        Instant above = items.stream()
                .map(Item::date)
                .filter(date -> date.isAfter(gone.date()))
                .min(Comparator.naturalOrder())
                .orElse(null);
        if (above == null) {
            return false;
        }
        Duration gap = Duration.between(last.date(), gone.date());
        return unseenDates.subSet(last.date(), false, above, false).stream().anyMatch(date -> !date.equals(gone.date()))
                || (gap.compareTo(PINNED_GAP) > 0
                        && gap.compareTo(Duration.between(gone.date(), newest(items))
                                        .multipliedBy(PINNED_GAP_IN_SPANS))
                                > 0);
    }

    private static Instant newest(List<Item> items) {
        return items.stream().map(Item::date).max(Comparator.naturalOrder()).orElseThrow();
    }
}
