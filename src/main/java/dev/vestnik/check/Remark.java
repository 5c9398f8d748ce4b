package dev.vestnik.check;

import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.support.Excerpt;

/** A finding at a line of a document. The line is 0 for one about how the document is served. */
public record Remark(String document, int line, Finding finding) {
    /** Whether the finding breaks the outlet's requirements: true for a rejection or a fix, false for a warning. */
    public boolean isViolation() {
        return finding.level() != Finding.Level.WARNING;
    }

    @Override
    public String toString() {
        return Excerpt.of(document, Limit.LINE_LENGTH.most()) + (line > 0 ? ":" + line : "") + ": " + finding;
    }
}
