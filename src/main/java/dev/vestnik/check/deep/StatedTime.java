package dev.vestnik.check.deep;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.date.Dates;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A time of publication as a page states it.
 *
 * @param asUtc the time, read as UTC if it names no zone
 */
record StatedTime(String text, Instant asUtc, boolean hasZone, boolean isOnlyDay) {
    private static final Duration TOLERANCE = Duration.ofMinutes(1);
    private static final Dates DATES = new Dates(HouseStyle.plain("", null, ZoneOffset.UTC));
    private static final List<ZoneId> ZONES =
            ZoneId.getAvailableZoneIds().stream().map(ZoneId::of).toList();

    /** Templates that know only the day often fill the time with zeros. */
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(?::00|(?!:))");

    /** As in {@code 20260908T1415}, which some news agencies' pages have and {@link Dates} does not read. */
    private static final Pattern COMPACT_WITHOUT_SECONDS = Pattern.compile("\\d{8}T\\d{4}");

    /** Empty if the text is no date with one reading. */
    static Optional<StatedTime> of(String text) {
        try {
            String date = COMPACT_WITHOUT_SECONDS.matcher(text).matches() ? text + "00" : text;
            Instant asUtc = DATES.read(date);
            boolean hasZone = asUtc.equals(DATES.read(date, ZoneOffset.ofHours(1)));
            boolean isOnlyDay = MIDNIGHT.matcher(text).find()
                    || (!hasZone && asUtc.getEpochSecond() % Duration.ofDays(1).toSeconds() == 0);
            return Optional.of(new StatedTime(text, asUtc, hasZone, isOnlyDay));
        } catch (Dates.Invalid e) {
            return Optional.empty();
        }
    }

    /** Whether this may be that time, to a minute. The site's zone is not known, so without one any zone will do. */
    boolean mayBe(Instant time) {
        Stream<Instant> readings = hasZone
                ? Stream.of(asUtc)
                : ZONES.stream()
                        .map(zone -> asUtc.minusSeconds(
                                zone.getRules().getOffset(time).getTotalSeconds()));
        Duration span = isOnlyDay ? Duration.ofDays(1) : TOLERANCE;
        return readings.anyMatch(start -> !time.isBefore(start.minus(TOLERANCE)) && !time.isAfter(start.plus(span)));
    }
}
