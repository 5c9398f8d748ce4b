package dev.vestnik.connector.fetch;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the three forms of a date that RFC 9110 allows in a header. The weekday is ignored. */
final class HttpDates {
    private static final Pattern WEEKDAY = Pattern.compile("^[A-Za-z]{3,9}+,?+ ");

    private static final List<DateTimeFormatter> FORMS = List.of(
            DateTimeFormatter.RFC_1123_DATE_TIME, form("d-MMM-[uuuu][uu] HH:mm:ss 'GMT'"), form("MMM d HH:mm:ss uuuu"));

    private HttpDates() {}

    static Optional<Instant> read(@Nullable String header) {
        String text =
                requireNonNullElse(header, "").strip().replaceAll("\\s++", " ").replace("UTC", "GMT");
        String date = WEEKDAY.matcher(text).replaceFirst("");
        return FORMS.stream().flatMap(form -> read(date, form).stream()).findFirst();
    }

    private static Optional<Instant> read(String date, DateTimeFormatter form) {
        try {
            return Optional.of(form.parse(date, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static DateTimeFormatter form(String pattern) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(pattern)
                .toFormatter(Locale.US)
                .withZone(ZoneOffset.UTC);
    }
}
