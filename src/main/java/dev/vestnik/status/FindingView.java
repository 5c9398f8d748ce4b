package dev.vestnik.status;

import dev.vestnik.article.Change;
import dev.vestnik.article.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finding, with its level as the manual spells it. */
public record FindingView(String rule, String level, String message) {
    public static FindingView of(Finding finding) {
        return new FindingView(finding.rule(), finding.level().label(), finding.message());
    }

    static List<FindingView> of(@Nullable Change change) {
        return change == null
                ? List.of()
                : change.findings().stream().map(FindingView::of).toList();
    }
}
