package dev.vestnik.desk.takedown;

import dev.vestnik.support.Labelled;

public final class TakedownRefused extends Exception {
    public enum Kind implements Labelled {
        INCOMPLETE(400),
        NO_LOGIN(403),
        OTHER_SITE(403),
        UNKNOWN_LINK(404),
        NOT_TAKEN_DOWN(404),
        OVERTAKEN(409),
        NOT_STORED(503);

        private final int status;

        Kind(int status) {
            this.status = status;
        }

        public int status() {
            return status;
        }
    }

    private final Kind kind;

    public TakedownRefused(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
