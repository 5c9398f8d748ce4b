package dev.vestnik.support;

import java.util.Locale;

/** An enum whose constants users see in lower case and with hyphens: {@code TAKEN_DOWN} is {@code taken-down}. */
public interface Labelled {
    String name();

    default String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
