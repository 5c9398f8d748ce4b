package dev.vestnik.clean.date;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Characters;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.model.Message;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates as editorial systems spell them, and refuses what is impossible or has two readings. It takes the time
 * and the zone out of the text first, so that any spelling of a day combines with any spelling of a time.
 */
public record Dates(HouseStyle style) {
    /** Thrown for a date that cannot be read. The message says why, worded to follow the date in a sentence. */
    public static final class Invalid extends Exception {
        private final transient Message reason;

        Invalid(String key, Object... arguments) {
            this(Message.of(key, arguments));
        }

        private Invalid(Message reason) {
            super(reason.english(), null, false, false);
            this.reason = reason;
        }

        /** Why the date cannot be read, worded to follow the date itself in a finding's sentence. */
        public Message reason() {
            return reason;
        }
    }

    private static final int LONGEST = 100;
    private static final Pattern EPOCH_SECONDS = Pattern.compile("\\d{9,10}(?:\\.\\d{1,9})?");
    private static final Pattern EPOCH_MILLISECONDS = Pattern.compile("\\d{13}");
    private static final Pattern USUAL = Pattern.compile(
            "(20\\d\\d)-(\\d\\d)-(\\d\\d)T(\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d{3})\\d{0,6})?(Z|[+-]0\\d:00)");
    private static final Pattern COMPACT = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)t?(\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern COMMENT = Pattern.compile("\\([^()]*\\)$|\\[[a-z_/]+]$");
    private static final Pattern TIME = Pattern.compile(
            "(?:(?<=\\d)t|(?<![\\d:+-]))(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?(?!\\d)"
                    + "(?: ?(?<half>[ap])\\.?m\\b\\.?)?"
                    + "(?: ?(?<zone>" + Zones.NAMES + ")(?!\\p{L}))?"
                    + "(?: ?(?<offset>[+\u2212-]\\d\\d?(?::?\\d\\d)?)(?!\\d))?"
                    + "(?: (?:" + Zones.NAMES + ")$)?");

    /** UTC-12, the zone in which any local time occurs latest. It stands in for a zone that cannot be read. */
    private static final ZoneOffset LAST_ZONE = ZoneOffset.ofHours(-12);

    private static final Pattern REGION = Pattern.compile(" ([A-Z][a-z]++(?:/[A-Z][A-Za-z_-]++){1,2})\\s*+$");
    private static final Pattern UNKNOWN_ZONE = Pattern.compile("[\\[(]?\\p{L}[\\p{L}_/]*+[\\])]?$");

    public Instant read(String given) throws Invalid {
        return read(given, style.timeZone());
    }

    /** Reads a date, taking it to be in the given zone if it names none itself. */
    public Instant read(String given, ZoneId zone) throws Invalid {
        if (given.length() > LONGEST) {
            throw Days.unknownSpelling();
        }
        Instant usual = usual(given);
        if (usual != null) {
            return usual;
        }
        String text = Characters.line(given).toLowerCase(Locale.ROOT);
        if (EPOCH_MILLISECONDS.matcher(text).matches()) {
            return Instant.ofEpochMilli(Long.parseLong(text));
        }
        if (EPOCH_SECONDS.matcher(text).matches()) {
            return Instant.ofEpochMilli(new BigDecimal(text).movePointRight(3).longValue());
        }
        Matcher region = given.indexOf('/') < 0 ? null : REGION.matcher(given);
        if (region != null && region.find() && ZoneId.getAvailableZoneIds().contains(region.group(1))) {
            return read(given.substring(0, region.start()), ZoneId.of(region.group(1)));
        }
        try {
            return spelled(expanded(text), zone).truncatedTo(ChronoUnit.MILLIS);
        } catch (DateTimeException e) {
            throw new Invalid("date-impossible", String.valueOf(e.getMessage()));
        }
    }

    /**
     * For a date that {@link #read} refuses, returns the latest instant that the date could mean; empty if unknown.
     * {@code 03/04/2026} gives 3 April, 31 September gives 1 October, and a time that occurs twice gives the second.
     */
    public Optional<Instant> latestReading(String given, ZoneId usualZone) {
        if (given.length() > LONGEST) {
            return Optional.empty();
        }
        String text = expanded(Characters.line(given).toLowerCase(Locale.ROOT));
        Matcher time = TIME.matcher(text);
        if (!time.find()) {
            return Days.latest(text, style).map(day -> latestIn(usualZone, day.atStartOfDay()));
        }
        ZoneId zone;
        try {
            zone = Zones.of(time.group("zone"), time.group("offset"));
        } catch (DateTimeException e) {
            zone = LAST_ZONE;
        }
        String day = day(text, time, zone != null);
        return latestAt(day, time, requireNonNullElse(zone, usualZone))
                .or(() -> latestAt(UNKNOWN_ZONE.matcher(day).replaceFirst(""), time, LAST_ZONE));
    }

    /** A fast path for the ISO 8601 form that nearly all events use. Null for other forms and impossible dates. */
    private static @Nullable Instant usual(String given) {
        Matcher date = USUAL.matcher(given);
        IntUnaryOperator part = group -> Integer.parseInt(requireNonNullElse(date.group(group), "0"));
        try {
            return date.matches()
                    ? LocalDateTime.of(
                                    part.applyAsInt(1),
                                    part.applyAsInt(2),
                                    part.applyAsInt(3),
                                    part.applyAsInt(4),
                                    part.applyAsInt(5),
                                    part.applyAsInt(6))
                            .toInstant(ZoneOffset.of(date.group(8)))
                            .plusMillis(part.applyAsInt(7))
                    : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The latest instant that this day and time may mean. A time such as 24:00 rolls over into the next day. */
    private Optional<Instant> latestAt(String day, Matcher time, ZoneId zone) {
        int hour = Integer.parseInt(time.group("hour"));
        Duration sinceMidnight = Duration.ofHours(
                        time.group("half") == null || hour > 12
                                ? hour
                                : hour % 12 + (time.group("half").equals("p") ? 12 : 0))
                .plusMinutes(Integer.parseInt(time.group("minute")))
                .plusSeconds(Integer.parseInt(requireNonNullElse(time.group("second"), "0")));
        return Days.latest(day, style)
                .map(date -> latestIn(zone, date.atStartOfDay().plus(sinceMidnight)));
    }

    /** Converts a local time to an instant. If a clock change repeats or skips that time, picks the later instant. */
    private static Instant latestIn(ZoneId zone, LocalDateTime time) {
        return time.atZone(zone).withLaterOffsetAtOverlap().toInstant();
    }

    private static String expanded(String text) {
        return COMPACT.matcher(text).replaceFirst("$1-$2-$3 $4:$5:$6");
    }

    private Instant spelled(String text, ZoneId usualZone) throws Invalid {
        Matcher time = TIME.matcher(text);
        if (!time.find()) {
            return in(usualZone, Days.read(text, style).atStartOfDay());
        }
        ZoneId zone = Zones.of(time.group("zone"), time.group("offset"));
        return in(
                zone == null ? usualZone : zone,
                Days.read(day(text, time, zone != null), style).atTime(timeOfDay(time)));
    }

    /** Cuts the time out of a date's text. If {@code hasZone}, also drops a comment after the time, such as "(MSK)". */
    private static String day(String text, Matcher time, boolean hasZone) {
        String after = text.substring(time.end());
        return text.substring(0, time.start()) + " "
                + (hasZone ? COMMENT.matcher(after).replaceFirst("") : after);
    }

    private static LocalTime timeOfDay(Matcher time) {
        int hour = Integer.parseInt(time.group("hour"));
        if (time.group("half") != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (time.group("half").equals("p") ? 12 : 0);
        }
        String nanoseconds = (requireNonNullElse(time.group("fraction"), "") + "000000000").substring(0, 9);
        return LocalTime.of(
                hour,
                Integer.parseInt(time.group("minute")),
                Integer.parseInt(requireNonNullElse(time.group("second"), "0")),
                Integer.parseInt(nanoseconds));
    }

    private static Instant in(ZoneId zone, LocalDateTime time) throws Invalid {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.size() != 1) {
            throw new Invalid(offsets.isEmpty() ? "date-skipped" : "date-twice", zone);
        }
        return time.toInstant(offsets.get(0));
    }
}
