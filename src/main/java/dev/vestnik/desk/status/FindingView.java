package dev.vestnik.desk.status;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finding for display. The API gives the English {@code message}; the pages translate {@code text}. */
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
