package dev.vestnik.desk.web;

import dev.vestnik.clean.Links;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts host names into one spelling, so that a configured one can be compared with a request's. */
public final class HostNames {
    private static final Pattern BARE_IPV6 = Pattern.compile("\\p{XDigit}*+(?::[\\p{XDigit}.]*+){2,}");

    private HostNames() {}

    /** In lower case and punycode, without a port or a final dot; null if it is no host name. */
    public static @Nullable String of(String authority) {
        String address = authority.contains("/")
                ? null
                : Links.absolute(
                        "http://" + (BARE_IPV6.matcher(authority).matches() ? "[" + authority + "]" : authority), null);
        return address == null
                ? null
                : address.substring("http://".length())
                        .replaceFirst("\\.?(?::\\d++)?$", "")
                        .toLowerCase(Locale.ROOT);
    }
}
