package dev.vestnik.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Paired readings of Vestnik and of a baseline, and their row in the table. */
final class Pairs {
    private final List<Double> ours = new ArrayList<>();
    private final List<Double> theirs = new ArrayList<>();

    static Pairs measure(int rounds, Callable<Double> vestnik, Callable<Double> baseline) throws Exception {
        Pairs pairs = new Pairs();
        alternate(rounds, vestnik, baseline, (ours, theirs) -> {
            pairs.ours.addAll(ours);
            pairs.theirs.addAll(theirs);
        });
        return pairs;
    }

    /** Takes turns in going first, so that neither side always meets the colder machine. */
    static <T> void alternate(
            int rounds, Callable<T> vestnik, Callable<T> baseline, BiConsumer<List<T>, List<T>> report)
            throws Exception {
        List<T> ours = new ArrayList<>();
        List<T> theirs = new ArrayList<>();
        for (int turn = 0; turn < 2 * rounds; turn++) {
            boolean isOurs = turn % 4 == 0 || turn % 4 == 3;
            (isOurs ? ours : theirs).add((isOurs ? vestnik : baseline).call());
        }
        report.accept(ours, theirs);
    }

    static <T> Pairs of(List<T> ours, List<T> theirs, ToDoubleFunction<T> reading) {
        Pairs pairs = new Pairs();
        IntStream.range(0, ours.size())
                .forEach(i -> pairs.add(reading.applyAsDouble(ours.get(i)), reading.applyAsDouble(theirs.get(i))));
        return pairs;
    }

    Pairs add(double vestnik, double baseline) {
        ours.add(vestnik);
        theirs.add(baseline);
        return this;
    }

    void atLeast(double target, String measure, String unit) {
        print(measure, unit, ratios(ours, theirs), "≥ " + target + "×", ratio -> ratio >= target);
    }

    void atMost(double target, String measure, String unit) {
        print(measure, unit, ratios(ours, theirs), "≤ " + target + "×", ratio -> ratio <= target);
    }

    void fasterBy(double target, String measure, String unit) {
        print(measure, unit, ratios(theirs, ours), "≥ " + target + "× faster", ratio -> ratio >= target);
    }

    /** A row for a figure that has no baseline. */
    static void note(String measure, String format, Object... values) {
        System.out.println("| " + measure + " | " + String.format(Locale.ROOT, format, values) + " | | | | |");
    }

    static double percentile(List<Double> values, double share) {
        return values.stream().sorted().toList().get((int) Math.ceil(values.size() * share) - 1);
    }

    static double median(List<Double> values) {
        return percentile(values, 0.5);
    }

    static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }

    private void print(String measure, String unit, List<Double> ratios, String target, DoublePredicate isMet) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %s %s | %s %s | %.2f (%.2f–%.2f) | %s | %s |%n",
                measure,
                rounded(median(ours)),
                unit,
                rounded(median(theirs)),
                unit,
                median(ratios),
                Collections.min(ratios),
                Collections.max(ratios),
                target,
                isMet.test(median(ratios)) ? "yes" : "**no**");
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
    }

    private static List<Double> ratios(List<Double> above, List<Double> below) {
        return IntStream.range(0, above.size())
                .mapToObj(i -> above.get(i) / below.get(i))
                .toList();
    }
}
