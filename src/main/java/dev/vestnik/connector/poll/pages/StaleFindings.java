package dev.vestnik.connector.poll.pages;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Compares the findings that the window has of a story with those of a new reading. What a finding quotes is left out,
 * because {@code removed "Views: 7"} and {@code removed "Views: 8"} are no reason to publish a story again.
 */
final class StaleFindings {
    private record Kind(String rule, String wording) {
        static Kind of(Finding finding) {
            return new Kind(finding.rule(), finding.text().key());
        }
    }

    private StaleFindings() {}

    /** Whether a warning has come or gone, or, if fixes are compared, the window tells of one that was not needed now. */
    static boolean differ(Change known, Change read, boolean comparesFixes) {
        List<Kind> needed = fixes(read).collect(toCollection(ArrayList::new));
        return !warnings(known).equals(warnings(read))
                || (comparesFixes && !fixes(known).allMatch(needed::remove));
    }

    /** A removal of paid text counts as a warning, since it may be a setting's doing. */
    private static Set<Kind> warnings(Change change) {
        return change.findings().stream()
                .filter(finding -> finding.level() == Finding.Level.WARNING
                        || finding.rule().equals(Rule.TEXT_PAYWALL.id()))
                .map(Kind::of)
                .collect(toSet());
    }

    private static Stream<Kind> fixes(Change change) {
        return change.findings().stream()
                .filter(finding -> finding.level() == Finding.Level.FIXED)
                .map(Kind::of);
    }
}
