package dev.vestnik.clean;

import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The time zones that feeds name. Abbreviations that mean several zones, such as IST, are not among them. */
final class Zones {
    private static final Map<String, Integer> HOURS = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("ut", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("msk", 3),
            Map.entry("мск", 3),
            Map.entry("msd", 4),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            // RFC 822 defines these as the American zones.
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7));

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
