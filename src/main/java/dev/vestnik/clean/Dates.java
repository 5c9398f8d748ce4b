package dev.vestnik.clean;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads dates as editorial systems spell them, and refuses what is impossible or has two readings. It takes the time
 * and the zone out of the text first, so that any spelling of a day combines with any spelling of a time.
 */
public final class Dates {
    /** A date cannot be read. The message completes a sentence that begins with the date. */
    public static final class Invalid extends Exception {
        Invalid(String cause) {
            super(cause, null, false, false);
        }
    }

    private static final int LONGEST = 100;
    private static final Pattern EPOCH_SECONDS = Pattern.compile("\\d{9,10}(?:\\.\\d{1,9})?");
    private static final Pattern EPOCH_MILLISECONDS = Pattern.compile("\\d{13}");
    private static final Pattern COMPACT = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)t?(\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern COMMENT = Pattern.compile("\\([^()]*\\)$|\\[[a-z_/]+]$");
    private static final Pattern TIME = Pattern.compile(
            "(?:(?<=\\d)t|(?<![\\d:+-]))(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?(?!\\d)"
                    + "(?: ?(?<half>[ap])\\.?m\\b\\.?)?"
                    + "(?: ?(?<zone>" + Zones.NAMES + ")(?!\\p{L}))?"
                    + "(?: ?(?<offset>[+\u2212-]\\d\\d?(?::?\\d\\d)?)(?!\\d))?"
                    + "(?: (?:" + Zones.NAMES + ")$)?");

    private final HouseStyle style;

    public Dates(HouseStyle style) {
        this.style = style;
    }

    public Instant read(String given) throws Invalid {
        return read(given, style.timeZone());
    }

    /** The zone applies if the date has none. */
    public Instant read(String given, ZoneId zone) throws Invalid {
        if (given.length() > LONGEST) {
            throw Days.unknownSpelling();
        }
        String text = Characters.line(given).toLowerCase(Locale.ROOT);
        if (EPOCH_MILLISECONDS.matcher(text).matches()) {
            return Instant.ofEpochMilli(Long.parseLong(text));
        }
        if (EPOCH_SECONDS.matcher(text).matches()) {
            return Instant.ofEpochMilli(new BigDecimal(text).movePointRight(3).longValue());
        }
        try {
            return spelled(COMPACT.matcher(text).replaceFirst("$1-$2-$3 $4:$5:$6"), zone)
                    .truncatedTo(ChronoUnit.MILLIS);
        } catch (DateTimeException e) {
            throw new Invalid("does not exist: " + e.getMessage());
        }
    }

    private Instant spelled(String text, ZoneId usualZone) throws Invalid {
        Matcher time = TIME.matcher(text);
        if (!time.find()) {
            return in(usualZone, Days.read(text, style).atStartOfDay());
        }
        ZoneId zone = Zones.of(time.group("zone"), time.group("offset"));
        String after = text.substring(time.end());
        // A comment after a zone only names it again. Without a zone it may be the zone, so it cannot be ignored.
        String day = text.substring(0, time.start()) + " "
                + (zone == null ? after : COMMENT.matcher(after).replaceFirst(""));
        return in(zone == null ? usualZone : zone, Days.read(day, style).atTime(timeOfDay(time)));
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
            throw new Invalid((offsets.isEmpty() ? "does not exist" : "happens twice") + " in " + zone
                    + ", where the clocks change then; send it with its offset");
        }
        return time.toInstant(offsets.get(0));
    }
}
