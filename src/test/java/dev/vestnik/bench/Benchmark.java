package dev.vestnik.bench;

import dev.vestnik.testing.Broker;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs each measure beside its baseline, on loopback, and prints medians of paired ratios. The arguments are the number
 * of rounds, the measures to run or {@code all}, and a corpus or {@code generated}.
 */
public final class Benchmark {
    interface Measure {
        void run(Rig rig) throws Exception;
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Measure> measures = new LinkedHashMap<>();
        measures.put("polls", Polls::run);
        measures.put("edit", Edits::run);
        measures.put("many-feeds", ManyFeeds::run);
        measures.put("ingest", Ingest::run);
        measures.put("visible", Visibility::run);
        measures.put("reclean", Recleaning::run);
        measures.put("start", Start::run);
        measures.put("memory", Memory::run);
        measures.put("broadcast", Broadcasts::run);
        measures.put("pages", Pages::run);
        measures.put("site-pages", SitePages::run);
        if (!arguments[1].equals("all")) {
            measures.keySet().retainAll(List.of(arguments[1].split(",")));
        }
        Corpus corpus = arguments[2].equals("generated") ? Corpus.generated() : Corpus.read(Path.of(arguments[2]));
        System.out.printf(
                "%s cores, Java %s, %s rounds, corpus: %s%n%n",
                Runtime.getRuntime().availableProcessors(), Runtime.version(), arguments[0], arguments[2]);
        System.out.println(
                "| Measure | Vestnik | Baseline | Ratio (range) | Target | Met |\n|---|--:|--:|--:|---|---|");
        int status = 0;
        try (Broker kafka = new Broker()) {
            for (Measure measure : measures.values()) {
                measure.run(new Rig(kafka, corpus, Integer.parseInt(arguments[0])));
            }
        } catch (Exception | AssertionError e) {
            e.printStackTrace(System.out);
            status = 1;
        }
        System.exit(status);
    }
}
