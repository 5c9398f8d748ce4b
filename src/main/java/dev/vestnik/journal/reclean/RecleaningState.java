package dev.vestnik.journal.reclean;

import static java.util.stream.Collectors.joining;

import dev.vestnik.journal.RuleStamps;
import dev.vestnik.journal.reclean.CleaningMarks.Marks;
import dev.vestnik.platform.kafka.CommitMetadata;
import dev.vestnik.platform.kafka.SourcePartition;
import dev.vestnik.support.Digest;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How far one source partition is cleaned under one {@linkplain RuleStamps rule stamp}. It is committed with the
 * partition's offset, so the next consumer goes on from there. An earlier release commits none, and its partitions are
 * cleaned again whole.
 *
 * @param next the offset that the present stage goes on from
 * @param following the first later stage that has something to write
 * @param changed how many events have had another outcome so far
 * @param tooOld how many stories stay as they are, because the topic no longer has their event
 * @param seen the changes under other rules and the corrections up to these marks have been dealt with
 * @param at when the state last changed; the epoch if nothing ever had to be cleaned again
 */
public record RecleaningState(
        Owner owner, Stage stage, long next, Stage following, long changed, long tooOld, Marks seen, Instant at) {
    /**
     * The replica whose rules the partition is to be cleaned under.
     *
     * @param member a hash of its id in the consumer group
     */
    public record Owner(String rules, String member, Instant startedAt) {
        public static Owner of(String rules, String memberId, Instant startedAt) {
            return new Owner(rules, hash(memberId), startedAt);
        }

        public boolean isAmong(Collection<String> memberIds) {
            return memberIds.stream().map(Owner::hash).anyMatch(member::equals);
        }

        private static String hash(String memberId) {
            return new Digest().add(memberId).hex().substring(0, 12);
        }
    }

    /**
     * Each stage from {@code HIDING} to {@code COMPLETING} reads the partition once, and is skipped if it has nothing to
     * write. It begins when every partition of every source is past the stages before it.
     */
    public enum Stage {
        /** The partition's consumer has older settings than the owner, and leaves the work to a newer replica. */
        WAITING,
        /** Writes new texts, withdrawals and embargoes. For most changes of settings it is the only stage. */
        HIDING,
        /** Writes what may bring a story into the feeds. */
        SHOWING,
        /** Writes what ends a withdrawal or an embargo, and older versions that are now accepted. */
        UNHIDING,
        /** Writes the older versions that are back in force. */
        COMPLETING,
        DONE;

        public boolean isBefore(Stage other) {
            return compareTo(other) < 0;
        }
    }

    public static RecleaningState begun(Owner owner, Instant now) {
        return new RecleaningState(owner, Stage.HIDING, 0, Stage.DONE, 0, 0, Marks.NONE, now);
    }

    public static RecleaningState needless(Owner owner) {
        return new RecleaningState(owner, Stage.DONE, 0, Stage.DONE, 0, 0, Marks.NONE, Instant.EPOCH);
    }

    /** The state that the partition's commit has; empty if it has none that this release can read. */
    public static Optional<RecleaningState> of(SourcePartition partition) {
        return partition.metadata().map(CommitMetadata::recleaning).flatMap(RecleaningState::decode);
    }

    public static Optional<RecleaningState> decode(String encoded) {
        String[] parts = encoded.split(",", -1);
        try {
            return parts.length < 11
                    ? Optional.empty()
                    : Optional.of(new RecleaningState(
                            new Owner(parts[0], parts[1], Instant.ofEpochMilli(Long.parseLong(parts[2]))),
                            Stage.valueOf(parts[3]),
                            Long.parseLong(parts[4]),
                            Stage.valueOf(parts[5]),
                            Long.parseLong(parts[6]),
                            Long.parseLong(parts[7]),
                            new Marks(Long.parseLong(parts[8]), Long.parseLong(parts[9])),
                            Instant.ofEpochMilli(Long.parseLong(parts[10]))));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public String encode() {
        return Stream.<Object>of(
                        owner.rules(),
                        owner.member(),
                        owner.startedAt().toEpochMilli(),
                        stage,
                        next,
                        following,
                        changed,
                        tooOld,
                        seen.otherRules(),
                        seen.corrections(),
                        at.toEpochMilli())
                .map(String::valueOf)
                .collect(joining(","));
    }

    /**
     * The state with which {@code consumer} takes the partition over. Under the same rules it goes on. Under others it
     * begins anew, unless the owner started later: during a rolling restart the old replicas must not undo the new ones' work.
     */
    public RecleaningState takenOver(Owner consumer, Instant now) {
        if (isUnder(consumer.rules())) {
            return new RecleaningState(consumer, stage, next, following, changed, tooOld, seen, at);
        }
        boolean isOutdated =
                !owner.rules().equals(consumer.rules()) && owner.startedAt().isAfter(consumer.startedAt());
        return isOutdated ? entering(Stage.WAITING, now) : begun(consumer, now);
    }

    /** Whether the partition is cleaned, or is being cleaned, under these rules and no others. */
    public boolean isUnder(String rules) {
        return stage != Stage.WAITING && owner.rules().equals(rules);
    }

    /** The state at the beginning of a stage. */
    public RecleaningState entering(Stage other, Instant now) {
        return new RecleaningState(owner, other, 0, Stage.DONE, changed, other == Stage.HIDING ? 0 : tooOld, seen, now);
    }

    public RecleaningState having(Marks marks) {
        return new RecleaningState(owner, stage, next, following, changed, tooOld, marks, at);
    }
}
