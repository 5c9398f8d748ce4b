package dev.vestnik.clean.date;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.model.rules.WordList;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class Zones {
    private static final Map<String, Integer> HOURS = WordList.named("dates", "zones").rows().stream()
            .flatMap(row -> row.stream().skip(1).map(name -> Map.entry(name, Integer.valueOf(row.get(0)))))
            .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));

    static final String NAMES =
            HOURS.keySet().stream().sorted(Comparator.reverseOrder()).collect(joining("|"));

    private Zones() {}

    /** The zone of a name, an offset, or both, as in {@code GMT+3} and {@code МСК+2}; null if there is neither. */
    static @Nullable ZoneId of(@Nullable String name, @Nullable String offset) {
        if (name == null && offset == null) {
            return null;
        }
        int seconds = name == null ? 0 : HOURS.getOrDefault(name, 0) * 3600;
        if (offset != null) {
            String digits = offset.substring(1).replace(":", "");
            String padded = digits.length() % 2 == 0 ? digits : "0" + digits;
            seconds +=
                    ZoneOffset.of((offset.startsWith("+") ? "+" : "-") + padded).getTotalSeconds();
        }
        return ZoneOffset.ofTotalSeconds(seconds);
    }
}
