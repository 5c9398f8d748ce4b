package dev.vestnik.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Replica;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The long form of {@link FaultsIT}: {@code mvn verify -Psoak}. */
class Soak {
    private static final int EVENTS = 100_000;
    private static final int KILLS = 20;
    private static final Set<Integer> OUTAGES_AFTER = Set.of(5, 10, 15);

    @Test
    void twentyKillsAndThreeOutagesLoseNothing() {
        long start = System.nanoTime();
        try (Broker kafka = new Broker();
                Fleet fleet = new Fleet(kafka, "soak")) {
            for (int kill = 1; kill <= KILLS; kill++) {
                int goal = EVENTS / KILLS * kill;
                Replica victim = fleet.replicas.get(kill % 2);
                // A trickle shows when the victim is at work. The rest of its share then comes in a burst, and it dies
                // within that.
                Future<?> trickle = fleet.keepPublishing(100, goal - 2000);
                fleet.awaitWorking(victim);
                trickle.cancel(false);
                long journaled = kafka.size(fleet.setup.topic("journal"));
                fleet.publishUpTo(goal);
                await().pollInterval(Duration.ofMillis(5))
                        .until(() -> kafka.size(fleet.setup.topic("journal")) > journaled + 500);
                victim.close();
                victim.start().awaitReady();
                if (OUTAGES_AFTER.contains(kill)) {
                    fleet.publishUpTo(goal + 2000);
                    fleet.sitOutOutage();
                }
            }
            assertThat(fleet.published()).isEqualTo(EVENTS);
            System.out.printf(
                    "%d kills and %d outages: %s; %d s%n",
                    KILLS,
                    OUTAGES_AFTER.size(),
                    fleet.audit(),
                    TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
        }
    }
}
