package dev.vestnik.outlet.http;

import io.vertx.core.http.HttpServerRequest;
import java.util.regex.Pattern;

record PollHeaders(boolean acceptsGzip, String knownTags) {
    private static final Pattern REFUSED =
            Pattern.compile("\\s*+q\\s*+=\\s*+0(?:\\.0*+)?\\s*+", Pattern.CASE_INSENSITIVE);

    static PollHeaders of(HttpServerRequest request) {
        return new PollHeaders(
                acceptsGzip(String.join(",", request.headers().getAll("Accept-Encoding"))),
                String.join(",", request.headers().getAll("If-None-Match")));
    }

    /** Whether {@code If-None-Match} matches this ETag, given with its quotes, by RFC 9110's weak comparison. */
    boolean alreadyHas(String tag) {
        return knownTags.contains(tag) || knownTags.strip().equals("*");
    }

    static boolean acceptsGzip(String codings) {
        boolean any = false;
        for (String coding : codings.split(",", -1)) {
            String[] parts = coding.split(";", 2);
            String name = parts[0].strip();
            boolean wanted = parts.length == 1 || !REFUSED.matcher(parts[1]).matches();
            if (name.equalsIgnoreCase("gzip") || name.equalsIgnoreCase("x-gzip")) {
                return wanted;
            }
            any |= wanted && name.equals("*");
        }
        return any;
    }
}
