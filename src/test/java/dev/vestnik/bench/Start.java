package dev.vestnik.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.time.Instant;
import java.util.stream.IntStream;

/** From launching the JVM to being ready, against launching one that only parses the same journal. */
final class Start {
    private static final int STORIES = 20_000;
    private static final int VERSIONS = 5;

    private Start() {}

    static void run(Rig rig) throws Exception {
        Setup setup = rig.setup();
        Instant now = Instant.now();
        rig.publish(
                setup.topic("desk"),
                IntStream.range(0, STORIES * VERSIONS)
                        .mapToObj(n -> rig.corpus()
                                .story(n / VERSIONS, now.minusSeconds(60 + STORIES - n / VERSIONS))
                                .titled("Версия " + n)
                                .updated(now.minusSeconds(60).plusMillis(n % VERSIONS))));
        try (Replica replica = rig.start(setup, Rig.JVM).awaitReady()) {
            Rig.awaitApplied(replica, (long) STORIES * VERSIONS);
            replica.program().stop();
        }
        Pairs.measure(rig.rounds(), () -> seconds(rig, setup), () -> {
                    long start = System.nanoTime();
                    assertThat(rig.baseline("parse", setup.topic("journal")).status())
                            .isZero();
                    return Pairs.millisSince(start) / 1000;
                })
                .atMost(3, "Start to ready, 100,000 journal records", "s");
        rig.delete(setup.topic("desk"), setup.topic("journal"));
    }

    private static double seconds(Rig rig, Setup setup) {
        long start = System.nanoTime();
        try (Replica replica = rig.start(setup, Rig.JVM)) {
            replica.awaitReady();
            return Pairs.millisSince(start) / 1000;
        }
    }
}
