package dev.vestnik.model;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;

/**
 * Where an event stood in its source topic. Redelivery gives the same origin again, so origins order events the same
 * way on every replica.
 *
 * @param index the event's place within a record that holds many
 */
public record Origin(Instant timestamp, int partition, long offset, int index) implements Comparable<Origin> {
    private static final Comparator<Origin> ORDER = comparing(Origin::timestamp)
            .thenComparingInt(Origin::partition)
            .thenComparingLong(Origin::offset)
            .thenComparingInt(Origin::index);

    public Origin {
        requireNonNull(timestamp, "timestamp");
    }

    @Override
    public int compareTo(Origin other) {
        return ORDER.compare(this, other);
    }
}
