package dev.vestnik.check;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.support.Excerpt;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects findings, and reports a fault that many items share once, with the lines of the others. */
public final class SharedFaults {
    private static final int MOST_APART = 3;
    private static final int MOST_LINES = 10;

    /** Leaves room in a message for what is wrong with the address. */
    private static final int LONGEST_ADDRESS = 200;

    private record Kind(String rule, Finding.Level level, Object cause) {}

    private record Case(int line, Finding finding) {}

    private final Map<Kind, List<Case>> cases = new LinkedHashMap<>();

    /** Puts an address before a finding that says what is wrong with it, such as "answers 404". */
    public static Finding about(String address, Finding fault) {
        return new Finding(fault.rule(), fault.level(), Message.of("check.about", shortened(address), fault.text()));
    }

    public static String shortened(String address) {
        return Excerpt.of(address, LONGEST_ADDRESS);
    }

    /** Adds a finding. Those of one rule and level are alike if their causes are equal. */
    public void add(int line, Finding finding, Object cause) {
        cases.computeIfAbsent(new Kind(finding.rule(), finding.level(), cause), kind -> new ArrayList<>())
                .add(new Case(line, finding));
    }

    /** Adds a finding that is like any other with the same wording, whatever its arguments. */
    void add(int line, Finding finding) {
        add(line, finding, finding.text().key());
    }

    public List<Remark> remarks(String document) {
        return cases.values().stream()
                .flatMap(alike -> alike.size() <= MOST_APART ? alike.stream() : Stream.of(merged(alike)))
                .map(each -> new Remark(document, each.line(), each.finding()))
                .sorted(comparing(Remark::line))
                .toList();
    }

    private static Case merged(List<Case> alike) {
        Finding first = alike.get(0).finding();
        List<Integer> lines = alike.stream().skip(1).map(Case::line).distinct().toList();
        String named = lines.stream()
                .limit(MOST_LINES)
                .map(String::valueOf)
                .collect(joining(", ", "", lines.size() > MOST_LINES ? ", …" : ""));
        return new Case(
                alike.get(0).line(),
                new Finding(
                        first.rule(),
                        first.level(),
                        Message.of("check.more-lines", first.text(), alike.size() - 1, named)));
    }
}
