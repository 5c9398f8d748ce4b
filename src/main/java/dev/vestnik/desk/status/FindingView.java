package dev.vestnik.desk.status;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finding, with its level as the manual spells it. The JSON has its English message, and a page words its text. */
public record FindingView(
        String rule,
        String level,
        String message,
        @JsonIgnore Message text) {
    public static FindingView of(Finding finding) {
        return new FindingView(finding.rule(), finding.level().label(), finding.message(), finding.text());
    }

    static List<FindingView> of(@Nullable Change change) {
        return change == null
                ? List.of()
                : change.findings().stream().map(FindingView::of).toList();
    }
}
