package dev.vestnik.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Memory with 20,000 stories, on the JVM options for a 512 MB container, and how it and the times grow from 2,000. */
final class Memory {
    private static final List<String> IN_512_MB =
            Rig.tuned(List.of("-XX:+UseSerialGC", "-Xmx200m", "-XX:MaxDirectMemorySize=150m"));
    private static final Pattern POD_OPTIONS = Pattern.compile("name: JAVA_OPTS\\s+value: (.+)");
    private static final Pattern HISTOGRAM_TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s+(\\d+) kB");

    private record Reading(
            double xmlMb,
            double heapMb,
            double directMb,
            double residentMb,
            double firstPollSeconds,
            double editMillis) {}

    private Memory() {}

    static void run(Rig rig) throws Exception {
        Map<Integer, Setup> setups = Map.of(1, rig.setup(), 10, rig.setup());
        setups.forEach((times, setup) -> {
            try (Replica replica = rig.filled(setup, times * Rig.USUAL_STORIES, IN_512_MB)) {
                replica.program().stop();
            }
        });
        Map<String, Pairs> rows = new HashMap<>();
        Function<String, Pairs> row = name -> rows.computeIfAbsent(name, unused -> new Pairs());
        for (int round = 0; round < Math.min(2, rig.rounds()); round++) {
            Reading small = read(rig, setups.get(1), Rig.USUAL_STORIES);
            Reading large = read(rig, setups.get(10), 10 * Rig.USUAL_STORIES);
            row.apply("live").add(large.heapMb() + large.directMb(), 2.5 * large.xmlMb() + 64);
            row.apply("resident").add(large.residentMb(), 512);
            row.apply("start").add(large.firstPollSeconds(), small.firstPollSeconds());
            row.apply("edit").add(large.editMillis(), small.editMillis());
            row.apply("heap").add(large.heapMb() + large.directMb(), small.heapMb() + small.directMb());
            if (round == 0) {
                Pairs.note(
                        "Live memory, 20,000 stories",
                        "%.0f MB heap and %.0f MB direct, for %.0f MB of XML",
                        large.heapMb(),
                        large.directMb(),
                        large.xmlMb());
            }
        }
        row.apply("live").atMost(1, "Both, against 2.5× the XML plus 64 MB", "MB");
        row.apply("resident").atMost(1, "Peak resident memory of that process", "MiB");
        row.apply("start").atMost(12, "10× the stories: start to first poll", "s");
        row.apply("edit").atMost(12, "10× the stories: poll after an edit", "ms");
        row.apply("heap").atMost(12, "10× the stories: live memory", "MB");
        String pod = POD_OPTIONS
                .matcher(Manual.page("k8s/base/deployment.yaml"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        new Pairs()
                .add(peakInPod(rig, pod, 2), 640)
                .atMost(1, "Peak resident memory of the pod, taking in 20,000 stories", "MiB");
        Pairs.note(
                "The same if threads and arenas followed 32 cores",
                "%.0f MiB",
                peakInPod(rig, pod + " -XX:ActiveProcessorCount=32", 8 * 32));
    }

    private static double peakInPod(Rig rig, String options, int mallocArenas) throws IOException {
        Setup setup = rig.setup();
        rig.publish(setup, 10 * Rig.USUAL_STORIES);
        try (Replica replica = rig.start(setup, Rig.tuned(List.of(options.split(" "))), mallocArenas)
                .awaitReady()) {
            for (int connection = 0; connection < 64; connection++) {
                try (FeedClient poller = new FeedClient(replica)) {
                    poller.poll(Rig.FEED);
                }
            }
            return residentMb(replica);
        } finally {
            rig.delete(setup.topic("desk"), setup.topic("journal"));
        }
    }

    /** The histogram counts what is left after a full collection. */
    static double liveHeapMb(Replica replica) {
        Program histogram = new Program(
                List.of(
                        Path.of(Program.JAVA).resolveSibling("jcmd").toString(),
                        Long.toString(replica.program().pid()),
                        "GC.class_histogram"),
                Map.of(),
                null);
        assertThat(histogram.status()).isZero();
        return number(HISTOGRAM_TOTAL, histogram.out()) / 1e6;
    }

    static double directMb(Replica replica) {
        return replica.metric("jvm_buffer_memory_used_bytes{id=\"direct\"") / 1e6;
    }

    static double residentMb(Replica replica) throws IOException {
        return number(
                        PEAK_RESIDENT,
                        Files.readString(Path.of("/proc/" + replica.program().pid() + "/status")))
                / 1024;
    }

    private static Reading read(Rig rig, Setup setup, int stories) throws IOException {
        long start = System.nanoTime();
        try (Replica replica = rig.start(setup, IN_512_MB).awaitReady();
                FeedClient poller = new FeedClient(replica)) {
            poller.poll(Rig.FEED);
            double firstPoll = Pairs.millisSince(start) / 1000;
            double edit = new Edits(rig, setup, replica, stories).medianPoll(poller, 9);
            double xml = replica.get(Rig.FEED).body().length / 1e6;
            Reading reading =
                    new Reading(xml, liveHeapMb(replica), directMb(replica), residentMb(replica), firstPoll, edit);
            replica.program().stop();
            return reading;
        }
    }

    private static double number(Pattern pattern, String text) {
        return Double.parseDouble(
                pattern.matcher(text).results().findFirst().orElseThrow().group(1));
    }
}
