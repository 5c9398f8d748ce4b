package dev.vestnik.source;

import dev.vestnik.model.Finding;

/** A payload cannot be read at all. Decoders turn this into a rejected draft. */
public final class Unreadable extends Exception {
    private final transient Finding finding;

    public Unreadable(Finding finding) {
        super(finding.message(), null, false, false);
        this.finding = finding;
    }

    public Finding finding() {
        return finding;
    }
}
