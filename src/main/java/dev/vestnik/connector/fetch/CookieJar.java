package dev.vestnik.connector.fetch;

import static java.util.stream.Collectors.joining;

import java.net.http.HttpHeaders;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The cookies that one site has set. Domains and paths are not looked at, because a {@link SiteClient} talks to no other
 * site. Not thread-safe.
 */
final class CookieJar {
    /** The longest {@code Cookie} header to send, since web servers refuse a longer one. */
    private static final int LONGEST_HEADER = 8_000;

    private static final Pattern COOKIE = Pattern.compile("\\s*+([!-~&&[^;=]]++)\\s*+=([ -~&&[^;]]*+)");
    private static final Pattern DELETION = Pattern.compile("(?i);\\s*+max-age=(?:-|0++(?!\\d))");

    private final Map<String, String> cookies = new LinkedHashMap<>();

    void take(HttpHeaders reply) {
        for (String header : reply.allValues("Set-Cookie")) {
            Matcher cookie = COOKIE.matcher(header);
            if (cookie.lookingAt()) {
                cookies.put(cookie.group(1), cookie.group(2).strip());
                if (DELETION.matcher(header).find() || header("").length() > LONGEST_HEADER) {
                    cookies.remove(cookie.group(1));
                }
            }
        }
    }

    /** The value of the {@code Cookie} header; empty if there are none. A configured cookie wins over the site's. */
    String header(String configured) {
        Stream<String> others = cookies.entrySet().stream()
                .filter(cookie -> !(";" + configured.replace(" ", "")).contains(";" + cookie.getKey() + "="))
                .map(cookie -> cookie.getKey() + "=" + cookie.getValue());
        return Stream.concat(Stream.of(configured).filter(value -> !value.isEmpty()), others)
                .collect(joining("; "));
    }

    void clear() {
        cookies.clear();
    }
}
