package dev.vestnik.clean;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.support.PercentEscapes;
import java.net.IDN;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes addresses absolute and ASCII. It reads them as leniently as a browser does, which {@link java.net.URI} cannot:
 * that refuses spaces in a path, and finds no host in a Cyrillic name or one with an underscore.
 */
public final class Links {
    /** Splits a URL into scheme, authority, path, query and fragment, as in RFC 3986, appendix B. */
    private static final Pattern PARTS = Pattern.compile(
            "(?:([a-zA-Z][a-zA-Z0-9+.-]*+):)?(?://([^/?#]*+))?([^?#]*+)(\\?[^#]*+)?(#.*+)?", Pattern.DOTALL);

    private static final Pattern AUTHORITY = Pattern.compile("([^:@\\[]++|\\[[0-9a-fA-F:.]++])(?::(\\d{0,5}))?");
    private static final Pattern HOST = Pattern.compile("(?!\\.)(?!.*\\.\\.)[a-z0-9_.-]++");
    private static final Pattern PLAIN_HOST = Pattern.compile("(?:[a-z0-9-]{1,63}+\\.){1,3}+[a-z]{1,63}+");
    private static final Pattern DOMAIN =
            Pattern.compile("(?<![^.])([^.]++\\.(?:(?:com?|org|net|gov)\\.)?[^.:]++)(?::\\d*+)?$");
    private static final Pattern ESCAPED_AMPERSAND = Pattern.compile("&(?:amp;|#0?38;)++");
    private static final Pattern WRAPPED = Pattern.compile("[\\t\\r\\n]");
    private static final String PUNCTUATION_ALLOWED = "-._~!$&'()*+,;=:@/?%";

    private Links() {}

    /** The address up to its {@code ?query} or {@code #fragment}. It may be relative. */
    public static String beforeQuery(String address) {
        return address.split("#", 2)[0].split("\\?", 2)[0];
    }

    /** The absolute URL without its {@code #fragment}; null for a bare fragment, or if {@link #absolute} is null. */
    public static @Nullable String page(String address, @Nullable String base) {
        String link = address.strip().startsWith("#") ? null : absolute(address, base);
        return link == null || link.indexOf('#') < 0 ? link : link.substring(0, link.indexOf('#'));
    }

    /** The address resolved against a base that is already absolute; null if no http(s) address with a host results. */
    public static @Nullable String absolute(String address, @Nullable String base) {
        if (address.length() > Limit.LINE_LENGTH.most()) {
            return null;
        }
        String given = Characters.line(WRAPPED.matcher(address).replaceAll(""));
        Matcher link = parts(
                given.indexOf('&') < 0
                        ? given
                        : ESCAPED_AMPERSAND.matcher(given).replaceAll("&"));
        if (link.group(1) != null) {
            return joined(link.group(1), link.group(2), link.group(3), link.group(4), link.group(5));
        }
        if (base == null) {
            return link.group(2) == null ? null : absolute("https:" + given, null);
        }
        return given.isEmpty() ? null : relative(link, parts(base));
    }

    /** Whether an address leads to the page's own site, on any of its subdomains. */
    public static boolean isOnSameSite(String address, String page) {
        String target = absolute(address, page);
        return target != null && domain(target).equals(domain(page));
    }

    /** A URL's registered domain: {@code site.ru} for news.site.ru, and {@code site.com.ua} for news.site.com.ua. */
    private static String domain(String address) {
        Matcher domain = DOMAIN.matcher(requireNonNullElse(parts(address).group(2), ""));
        return domain.find() ? domain.group(1) : address;
    }

    private static @Nullable String relative(Matcher link, Matcher base) {
        String scheme = base.group(1);
        String path = link.group(3);
        if (link.group(2) != null) {
            return joined(scheme, link.group(2), path, link.group(4), link.group(5));
        }
        if (path.startsWith("www.") || path.startsWith(base.group(2) + "/")) {
            return absolute(scheme + "://" + link.group(), null);
        }
        if (path.isEmpty()) {
            return joined(
                    scheme,
                    base.group(2),
                    base.group(3),
                    link.group(4) == null ? base.group(4) : link.group(4),
                    link.group(5));
        }
        if (!path.startsWith("/")) {
            if (path.split("/", 2)[0].contains(" ") && MediaTypes.ofAddress(path) == null) {
                return null; // Words, not an address.
            }
            String folder = base.group(3).substring(0, base.group(3).lastIndexOf('/') + 1);
            path = (folder.isEmpty() ? "/" : folder) + path;
        }
        return joined(scheme, base.group(2), path, link.group(4), link.group(5));
    }

    private static Matcher parts(String address) {
        Matcher parts = PARTS.matcher(address);
        if (!parts.matches()) {
            throw new IllegalStateException("every part of an address is optional, so any text matches");
        }
        return parts;
    }

    private static @Nullable String joined(
            String scheme, @Nullable String authority, String path, @Nullable String query, @Nullable String anchor) {
        String host = authority == null ? null : hostAndPort(authority);
        if (host == null || !(scheme.equalsIgnoreCase("http") || scheme.equalsIgnoreCase("https"))) {
            return null;
        }
        return scheme.toLowerCase(Locale.ROOT) + "://" + host + encoded(withoutDotSegments(path))
                + (query == null ? "" : encoded(query))
                + (anchor == null ? "" : "#" + encoded(anchor.substring(1)));
    }

    /** The ASCII host and port. Null if they are invalid, or come with credentials, which must not be published. */
    private static @Nullable String hostAndPort(String authority) {
        if (PLAIN_HOST.matcher(authority).matches()) {
            return authority;
        }
        Matcher parts = AUTHORITY.matcher(authority);
        if (!parts.matches()) {
            return null;
        }
        String port = parts.group(2) == null || parts.group(2).isEmpty() ? "" : ":" + parts.group(2);
        if (parts.group(1).startsWith("[")) {
            return parts.group(1) + port;
        }
        try {
            String host = IDN.toASCII(parts.group(1), IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
            return HOST.matcher(host).matches() ? host + port : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private static String withoutDotSegments(String path) {
        if (!path.contains("/.")) {
            return path;
        }
        Deque<String> kept = new ArrayDeque<>();
        for (String segment : path.substring(1).split("/", -1)) {
            if (segment.equals("..")) {
                kept.pollLast();
            } else if (!segment.equals(".")) {
                kept.add(segment);
            }
        }
        return "/" + String.join("/", kept);
    }

    private static String encoded(String text) {
        return PercentEscapes.escaped(text, PUNCTUATION_ALLOWED);
    }
}
