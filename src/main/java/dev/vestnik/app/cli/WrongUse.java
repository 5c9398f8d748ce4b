package dev.vestnik.app.cli;

/** A command cannot go on, for a reason that one line explains. */
final class WrongUse extends RuntimeException {
    WrongUse(String message) {
        super(message, null, false, false);
    }
}
