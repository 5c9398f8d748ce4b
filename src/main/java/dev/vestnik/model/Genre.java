package dev.vestnik.model;

import dev.vestnik.support.Labelled;
import java.util.Optional;
import java.util.stream.Stream;

/** The values of {@code yandex:genre}. */
public enum Genre implements Labelled {
    LENTA,
    MESSAGE,
    ARTICLE,
    INTERVIEW,
    PHOTOGALLERY,
    ONLINE;

    public static Optional<Genre> labelled(String label) {
        return Stream.of(values())
                .filter(genre -> genre.label().equalsIgnoreCase(label))
                .findFirst();
    }
}
