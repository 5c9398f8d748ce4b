package dev.vestnik.source;

import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

public enum Status {
    PUBLISHED,
    WITHDRAWN,
    /** Not understood, so treated as a withdrawal and reported. */
    UNKNOWN;

    /** Looks a status word up in the two lists. Null is published. An unlisted word is unknown, and adds a finding. */
    public static Status of(
            @Nullable String word, List<String> publishing, List<String> withdrawing, Findings findings) {
        if (word == null || publishing.stream().anyMatch(word.strip()::equalsIgnoreCase)) {
            return PUBLISHED;
        }
        if (withdrawing.stream().anyMatch(word.strip()::equalsIgnoreCase)) {
            return WITHDRAWN;
        }
        findings.add(
                Rule.STATUS_UNKNOWN,
                "status-unknown",
                word,
                String.join(", ", publishing),
                String.join(", ", withdrawing));
        return UNKNOWN;
    }
}
