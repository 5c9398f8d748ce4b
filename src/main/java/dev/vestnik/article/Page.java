package dev.vestnik.article;

import java.util.Locale;
import java.util.regex.Pattern;

/** Tells whether two links lead to one page. */
public final class Page {
    private static final Pattern ESCAPE = Pattern.compile("%[0-9a-fA-F]{2}");
    private static final Pattern SCHEME_AND_HOST = Pattern.compile("^https?://([^/?#]+?)(?::80|:443)?(?:/|(?=[?#])|$)");

    private static final Pattern TRACKING = Pattern.compile("(?<=[?&])utm_[a-z]++=[^&]*+&?");

    private Page() {}

    /**
     * Equal for cleaned links that differ only in what editorial systems spell differently for one page: the scheme, a
     * default port, the letter case of percent-escapes, {@code utm_} parameters, and the anchor.
     */
    public static String identity(String link) {
        String page = link.indexOf('#') < 0 ? link : link.substring(0, link.indexOf('#'));
        page = SCHEME_AND_HOST.matcher(page).replaceFirst("$1/");
        if (page.contains("utm_")) {
            page = TRACKING.matcher(page).replaceAll("").replaceFirst("[?&]$", "");
        }
        return page.indexOf('%') < 0
                ? page
                : ESCAPE.matcher(page).replaceAll(escape -> escape.group().toUpperCase(Locale.ROOT));
    }
}
