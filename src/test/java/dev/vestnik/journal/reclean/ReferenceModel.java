package dev.vestnik.journal.reclean;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The rules of docs/events.md as plainly as they can be said: no state, no cleverness, and no code shared with the
 * window.
 */
final class ReferenceModel {
    /** The source that is polled: its events are entries of an Atom feed, or what the poller made of their pages. */
    static final String ATOM = "atom";

    enum Kind {
        PUBLISH,
        BAD_EDIT,
        WITHDRAW,
        TOMBSTONE,
        UNKNOWN_STATUS,
        /** This and the next mean what {@link ModelSettings} say, and never reach the model. */
        ONLY_CLUTTER,
        HELD
    }

    /** What a source said, as a feed's item or not. For a live entry, {@code entry} is its id. */
    record Said(
            String source,
            boolean isItem,
            String id,
            String entry,
            Kind kind,
            String text,
            String link,
            String related,
            Instant publishedAt,
            Instant updatedAt) {
        Said updated(Instant time) {
            return new Said(source, isItem, id, entry, kind, text, link, related, publishedAt, time);
        }

        boolean withdraws() {
            return kind == Kind.WITHDRAW || kind == Kind.TOMBSTONE || kind == Kind.UNKNOWN_STATUS;
        }

        /** In a feed, a new date alone does not make new content. */
        Said content() {
            return isItem ? updated(null) : this;
        }
    }

    record Sent(Said said, Instant at, int partition, long offset) {
        Instant version() {
            return said.updatedAt() == null || said.updatedAt().isAfter(at) ? at : said.updatedAt();
        }

        boolean withdraws() {
            return said.withdraws();
        }

        boolean isTooFar() {
            return !withdraws() && said.publishedAt().isAfter(at.plus(Duration.ofDays(7)));
        }

        boolean isTooOld() {
            return !withdraws()
                    && said.entry() == null
                    && !said.publishedAt().plus(Duration.ofDays(8)).isAfter(at);
        }

        boolean isRefused() {
            return said.kind() == Kind.BAD_EDIT && !isTooFar() && !isTooOld();
        }
    }

    /** The newest version and the first with its content, its fate, and the links that its source thereby knows. */
    private record Resolved(Sent newest, Sent first, boolean isLive, boolean isHeldBack, Set<String> links) {}

    private static final Comparator<Sent> BY_VERSION = comparing(Sent::version)
            .thenComparing(Sent::at)
            .thenComparing(Sent::partition)
            .thenComparing(Sent::offset);

    private final List<Sent> remembered;
    private final Instant now;

    ReferenceModel(Collection<Sent> sent, Instant now) {
        this.remembered = sent.stream()
                .filter(event -> event.at().plus(Duration.ofDays(16)).isAfter(now))
                .distinct()
                .sorted(BY_VERSION)
                .toList();
        this.now = now;
    }

    /** A line for each item: its title, its link, its related links, and its entries. */
    List<String> feed(List<String> sources) {
        List<Sent> items = new ArrayList<>();
        Set<String> decided = new HashSet<>();
        Set<String> heldBack = new HashSet<>();
        for (String source : sources) {
            List<Resolved> articles = remembered.stream()
                    .map(Sent::said)
                    .filter(said -> said.source().equals(source))
                    .map(Said::id)
                    .distinct()
                    .map(id -> resolve(source, id, null))
                    .toList();
            articles.stream()
                    .filter(Resolved::isLive)
                    .sorted(comparing((Resolved article) ->
                                    article.newest().said().publishedAt())
                            .thenComparing(Resolved::first, BY_VERSION)
                            .reversed())
                    .map(Resolved::newest)
                    .filter(sent -> decided.add(sent.said().link()))
                    .forEach(items::add);
            articles.stream()
                    .filter(Resolved::isHeldBack)
                    .flatMap(article -> article.links().stream())
                    .filter(link -> !decided.contains(link))
                    .forEach(heldBack::add);
            articles.forEach(article -> decided.addAll(article.links()));
        }
        return items.stream()
                .map(Sent::said)
                .sorted(comparing(Said::publishedAt)
                        .reversed()
                        .thenComparing(Said::source)
                        .thenComparing(Said::id))
                .map(said -> said.text() + " " + said.link() + " "
                        + (heldBack.contains(said.related()) ? List.of() : List.of(said.related())) + " "
                        + entries(said))
                .toList();
    }

    private List<String> entries(Said article) {
        return remembered.stream()
                .map(Sent::said)
                .map(Said::entry)
                .filter(Objects::nonNull)
                .distinct()
                .map(entry -> resolve(article.source(), article.id(), entry))
                .filter(Resolved::isLive)
                .map(entry -> entry.newest().said())
                .sorted(comparing(Said::publishedAt).thenComparing(Said::entry).reversed())
                .map(Said::text)
                .toList();
    }

    private Resolved resolve(String source, String id, String entry) {
        List<Sent> versions = remembered.stream()
                .filter(sent -> sent.said().source().equals(source)
                        && sent.said().id().equals(id)
                        && Objects.equals(sent.said().entry(), entry))
                .toList();
        Set<String> everyLink = versions.stream()
                .map(sent -> sent.said().link())
                .filter(Objects::nonNull)
                .collect(toSet());
        int last = versions.size() - 1;
        boolean postponed = false;
        for (; last >= 0 && versions.get(last).isRefused(); last--) {
            Sent refused = versions.get(last);
            postponed |= refused.said().publishedAt().isAfter(refused.at())
                    && refused.said().publishedAt().isAfter(now);
        }
        if (last < 0) {
            return new Resolved(null, null, false, true, postponed ? everyLink : Set.of());
        }
        Sent newest = versions.get(last);
        Sent first = versions.stream()
                .filter(sent -> sent.equals(newest)
                        || (sent.said().content().equals(newest.said().content())
                                && sent.at()
                                        .plus(Duration.ofDays(16))
                                        .truncatedTo(ChronoUnit.DAYS)
                                        .isAfter(now)))
                .findFirst()
                .orElseThrow();
        if (newest.isTooOld()) {
            return new Resolved(
                    newest, first, false, false, Set.of(newest.said().link()));
        }
        if (newest.withdraws()
                || newest.isTooFar()
                || isRetry(newest, versions.subList(versions.indexOf(first), versions.size()))
                || postponed
                || newest.said().publishedAt().isAfter(now)) {
            return new Resolved(newest, first, false, true, everyLink);
        }
        boolean expired = entry == null
                && !newest.said().publishedAt().plus(Duration.ofDays(8)).isAfter(now);
        return new Resolved(
                newest,
                first,
                !expired,
                false,
                entry == null ? Set.of(newest.said().link()) : Set.of());
    }

    private static boolean isRetry(Sent newest, List<Sent> sinceFirst) {
        Said withdrawal = sinceFirst.stream()
                .map(Sent::said)
                .filter(Said::withdraws)
                .reduce((earlier, later) -> later)
                .orElse(null);
        Instant updated = newest.said().updatedAt();
        if (withdrawal == null || !newest.said().isItem()) {
            return withdrawal != null && updated != null;
        }
        return updated == null
                || !withdrawal.isItem()
                || withdrawal.updatedAt() == null
                || !updated.isAfter(withdrawal.updatedAt());
    }
}
