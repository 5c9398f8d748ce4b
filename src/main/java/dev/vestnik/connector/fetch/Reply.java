package dev.vestnik.connector.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.support.Excerpt;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A complete HTTP response, with the URL at which the redirects ended.
 *
 * @param secrets the credentials that the request carried, which no message about the reply may quote
 */
@SuppressWarnings("ArrayRecordComponent") // Bodies are large, and are neither copied nor compared.
public record Reply(URI address, int status, HttpHeaders headers, byte[] body, Instant receivedAt, Secrets secrets) {
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
    private static final int LARGE_BODY = 1024 * 1024;
    private static final Object READING_LARGE_BODY = new Object();
    private static final Pattern PAGE = Pattern.compile("(?i)<(?:!doctype html|html|head|body)[\\s>]");

    private static final Pattern NOT_A_PAGE = Pattern.compile("(?i)\\{\\s*+\"|<(?:rss|feed|rdf:RDF)[\\s>]");

    private static final Pattern NOT_ASCII = Pattern.compile("[^\\p{ASCII}]");

    public interface BodyReader<T> {
        T read(byte[] body) throws SiteFault;
    }

    public @Nullable String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    /** Parses the body. Only one large body is parsed at a time, as that takes several times its size in memory. */
    public <T> T read(BodyReader<T> reader) throws SiteFault {
        if (body.length < LARGE_BODY) {
            return reader.read(body);
        }
        synchronized (READING_LARGE_BODY) {
            return reader.read(body);
        }
    }

    /** When the site itself gave this answer. A cache says in {@code Age} how long it has kept it. */
    public Instant madeAt() {
        return receivedAt.minus(seconds(header("Age")).orElse(Duration.ZERO));
    }

    public Optional<Instant> lastModified() {
        return HttpDates.read(header("Last-Modified"));
    }

    /** The headers that make a later request for this address conditional on its having changed since this reply. */
    public Map<String, String> conditions() {
        Map<String, String> conditions = new HashMap<>();
        Map.of("ETag", "If-None-Match", "Last-Modified", "If-Modified-Since")
                .forEach((validator, condition) -> Optional.ofNullable(header(validator))
                        .filter(ClientOptions::isHeaderValue)
                        .ifPresent(value -> conditions.put(condition, value)));
        return conditions;
    }

    /** Where a redirect that was not followed leads. */
    public Optional<URI> redirect() {
        return Optional.ofNullable(status / 100 == 3 ? location() : null)
                .flatMap(location -> SiteClient.parsed(Links.page(location, address.toString())));
    }

    /** Whether the body begins as a web page does, whatever its {@code Content-Type} says. */
    public boolean isWholePage() {
        Matcher page = PAGE.matcher(start(500));
        // An HTML tag does not count if JSON or a feed begins before it, since those may quote a page.
        return page.find()
                && !NOT_A_PAGE.matcher(start(500)).region(0, page.start()).find();
    }

    /** The URL in a form that is safe for messages: without its login, its query or any secret in its path. */
    public String place() {
        return secrets.place(address.toString());
    }

    /** Returns this reply if its status is 200, and otherwise throws its {@link #fault}. */
    public Reply ok() throws SiteFault {
        if (status != 200) {
            throw fault();
        }
        return this;
    }

    /** The fault for a reply of the wrong kind. The argument names the right kind, such as "WordPress's API". */
    public SiteFault unexpected(String expected) {
        if ((status != 200 && status != 404) || isBrowserCheck()) {
            return fault();
        }
        String start = Excerpt.of(secrets.hide(start(500)).strip(), 60);
        return new SiteFault(
                Cause.UNEXPECTED_REPLY,
                "%s answered %s with %s, which is not %s".formatted(place(), status, Excerpt.quoted(start), expected));
    }

    public boolean isBrowserCheck() {
        return BrowserCheck.isIn(this);
    }

    /** The fault that explains this reply's HTTP status or browser check, for a reply that cannot be used. */
    public SiteFault fault() {
        String answered = place() + " answered " + status;
        String location = location();
        if (status / 100 == 3 && location != null) {
            return new SiteFault(
                    Cause.REDIRECTED,
                    place() + " redirects to " + secrets.place(location) + "; use that address if it is yours");
        }
        if (status == 429) {
            return SiteFault.ofWholeSite(
                    Cause.BLOCKED, answered + ": the site or its firewall blocks Vestnik", pause());
        }
        if (isBrowserCheck()) {
            return new SiteFault(
                    Cause.BLOCKED,
                    answered
                            + " with a browser check; let Vestnik through the firewall, or send its cookie in poll.headers",
                    pause());
        }
        return switch (status) {
            case 401 ->
                new SiteFault(Cause.WRONG_CREDENTIALS, answered + ": the key or password is wrong or missing", pause());
            case 407 ->
                SiteFault.ofWholeSite(
                        Cause.WRONG_CREDENTIALS, answered + ": the proxy's login is wrong or missing", pause());
            case 403, 451 ->
                new SiteFault(Cause.BLOCKED, answered + ": the site or its firewall blocks Vestnik", pause());
            case 404, 410 -> new SiteFault(Cause.NOT_FOUND, answered + ": there is nothing at that address");
            default -> new SiteFault(status >= 500 ? Cause.SERVER_ERROR : Cause.UNEXPECTED_REPLY, answered, pause());
        };
    }

    /**
     * The {@code Location} header. Java reads each byte of a header as one character, but sites write Cyrillic addresses
     * there unescaped. Browsers read those as UTF-8, and send any other charset's bytes back as they came.
     */
    private @Nullable String location() {
        String raw = header("Location");
        if (raw == null) {
            return null;
        }
        String text = new String(raw.getBytes(ISO_8859_1), UTF_8);
        return text.contains("\uFFFD")
                ? NOT_ASCII
                        .matcher(raw)
                        .replaceAll(
                                match -> "%%%02X".formatted((int) match.group().charAt(0)))
                : text;
    }

    private String start(int bytes) {
        return new String(body, 0, Math.min(body.length, bytes), UTF_8);
    }

    /** How long the site asks to be left alone: {@code Retry-After}, in seconds or as a date by its own clock. */
    private Duration pause() {
        String after = header("Retry-After");
        Instant siteTime = HttpDates.read(header("Date")).orElse(receivedAt);
        return seconds(after)
                .or(() -> HttpDates.read(after).map(date -> Duration.between(siteTime, date)))
                .filter(asked -> !asked.isNegative())
                .map(asked -> asked.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : asked)
                .orElse(Duration.ZERO);
    }

    private static Optional<Duration> seconds(@Nullable String header) {
        return Optional.ofNullable(header)
                .map(String::strip)
                .filter(digits -> digits.matches("\\d{1,12}"))
                .map(digits -> Duration.ofSeconds(Long.parseLong(digits)));
    }
}
