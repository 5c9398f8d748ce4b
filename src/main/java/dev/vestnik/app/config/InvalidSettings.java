package dev.vestnik.app.config;

import java.util.List;

/** The configuration cannot be used. The message has a line for each problem, and needs no stack trace. */
public final class InvalidSettings extends RuntimeException {
    InvalidSettings(List<String> problems) {
        super(String.join("\n", problems), null, false, false);
    }
}
