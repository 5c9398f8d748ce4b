package dev.vestnik.window;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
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
    enum Kind {
        PUBLISH,
        BAD_EDIT,
        WITHDRAW,
        TOMBSTONE,
        UNKNOWN_STATUS
    }

    /** What a source said. For a live entry, {@code entry} is its id. */
    record Said(
            String source,
            String id,
            String entry,
            Kind kind,
            String text,
            String link,
            Instant publishedAt,
            Instant updatedAt) {}

    record Sent(Said said, Instant at, int partition, long offset) {
        Instant version() {
            return said.updatedAt() == null || said.updatedAt().isAfter(at) ? at : said.updatedAt();
        }

        boolean withdraws() {
            return said.kind() != Kind.PUBLISH && said.kind() != Kind.BAD_EDIT;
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

    /** The newest version, whether it is shown, and the links that its source thereby knows. */
    private record Resolved(Sent newest, boolean isLive, Set<String> links) {}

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

    /** A line for each item: its title, its link, and its entries. */
    List<String> feed(List<String> sources) {
        List<Sent> items = new ArrayList<>();
        Set<String> decided = new HashSet<>();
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
                    .map(Resolved::newest)
                    .sorted(comparing((Sent sent) -> sent.said().publishedAt())
                            .thenComparing(BY_VERSION)
                            .reversed())
                    .filter(sent -> decided.add(sent.said().link()))
                    .forEach(items::add);
            articles.forEach(article -> decided.addAll(article.links()));
        }
        return items.stream()
                .map(Sent::said)
                .sorted(comparing(Said::publishedAt)
                        .reversed()
                        .thenComparing(Said::source)
                        .thenComparing(Said::id))
                .map(said -> said.text() + " " + said.link() + " " + entries(said))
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
            return new Resolved(null, false, postponed ? everyLink : Set.of());
        }
        Sent newest = versions.get(last);
        if (newest.isTooOld()) {
            return new Resolved(newest, false, Set.of(newest.said().link()));
        }
        if (newest.withdraws()
                || newest.isTooFar()
                || isRetry(newest, versions)
                || postponed
                || newest.said().publishedAt().isAfter(now)) {
            return new Resolved(newest, false, everyLink);
        }
        boolean expired = entry == null
                && !newest.said().publishedAt().plus(Duration.ofDays(8)).isAfter(now);
        return new Resolved(
                newest, !expired, entry == null ? Set.of(newest.said().link()) : Set.of());
    }

    private static boolean isRetry(Sent newest, List<Sent> versions) {
        return newest.said().updatedAt() != null
                && versions.stream()
                        .dropWhile(sent -> !sent.said().equals(newest.said()))
                        .anyMatch(Sent::withdraws);
    }
}
