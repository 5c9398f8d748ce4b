package dev.vestnik.fetch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.fetch.SiteFault.Cause;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** A whole answer, from the address at which the redirects ended. */
@SuppressWarnings("ArrayRecordComponent") // Bodies are large, and are neither copied nor compared.
public record Reply(URI address, int status, HttpHeaders headers, byte[] body, Instant receivedAt) {
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    public @Nullable String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    /** The address without its query, which may hold a key. */
    public String place() {
        return placeOf(address.toString());
    }

    /** This reply if its status is 200. */
    public Reply ok() throws SiteFault {
        if (status != 200) {
            throw fault();
        }
        return this;
    }

    /** What the status means, for a reply that is not the one wanted. */
    public SiteFault fault() {
        String answered = place() + " answered " + status;
        String location = header("Location");
        if (status / 100 == 3 && location != null) {
            return new SiteFault(
                    Cause.REDIRECTED,
                    place() + " redirects to " + placeOf(location) + "; use that address if it is yours");
        }
        return switch (status) {
            case 401 -> new SiteFault(Cause.WRONG_CREDENTIALS, answered + ": the key or password is wrong or missing");
            case 403, 429, 451 ->
                new SiteFault(Cause.BLOCKED, answered + ": the site or its firewall blocks Vestnik", pause());
            case 404, 410 -> new SiteFault(Cause.NOT_FOUND, answered + ": there is nothing at that address");
            default -> new SiteFault(status >= 500 ? Cause.SERVER_ERROR : Cause.UNEXPECTED_REPLY, answered, pause());
        };
    }

    static String placeOf(String address) {
        return address.split("[?#]", 2)[0];
    }

    /** {@code Retry-After} is in seconds, or a date by the site's own clock. */
    private Duration pause() {
        String after = requireNonNullElse(header("Retry-After"), "0").strip();
        try {
            Duration asked = after.matches("\\d{1,12}")
                    ? Duration.ofSeconds(Long.parseLong(after))
                    : Duration.between(
                            header("Date") == null ? receivedAt : time(requireNonNull(header("Date"))), time(after));
            return asked.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : asked;
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    private static Instant time(String header) {
        return ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
    }
}
