package dev.vestnik.clean;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the cleaner needs to know about a source.
 *
 * @param site the base of relative links
 * @param dateOrder how to read {@code 08/09/2026}, if the source has said
 */
public record HouseStyle(
        String sourceName,
        @Nullable String site,
        ZoneId timeZone,
        @Nullable DateOrder dateOrder) {
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** The full name of one of this source's settings, for messages. */
    String setting(String key) {
        return "vestnik.sources." + sourceName + "." + key;
    }
}
