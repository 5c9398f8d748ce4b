package dev.vestnik.connector.fetch;

import dev.vestnik.clean.Links;
import dev.vestnik.support.PercentEscapes;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The keys, passwords and header values that go to a site. An error page may repeat them, whole, cut short or
 * percent-encoded, so whatever a message quotes from a site goes through {@link #hide} first.
 */
public final class Secrets {
    public static final Secrets NONE = new Secrets(List.of());

    /** Any run of this many characters of a secret is hidden. A shorter secret is hidden where it stands whole. */
    private static final int SHORTEST_PART = 5;

    private static final int LONGEST_TEXT = 2_000;

    private final Set<String> parts = new HashSet<>();

    public Secrets(Collection<String> values) {
        for (String value : values) {
            String escaped = PercentEscapes.value(value);
            for (String form : List.of(value, escaped, escaped.replace("%20", "+"))) {
                int length = Math.min(SHORTEST_PART, form.length());
                for (int at = 0; length > 0 && at + length <= form.length(); at++) {
                    parts.add(form.substring(at, at + length));
                }
            }
        }
    }

    /** The start of the text, with {@code ***} for each stretch that is part of a secret. */
    public String hide(String text) {
        String start = text.substring(0, Math.min(text.length(), LONGEST_TEXT));
        BitSet hidden = new BitSet();
        for (String part : parts) {
            for (int at = start.indexOf(part); at >= 0; at = start.indexOf(part, at + 1)) {
                hidden.set(at, at + part.length());
            }
        }
        StringBuilder shown = new StringBuilder();
        int at = 0;
        for (int next = hidden.nextSetBit(0); next >= 0; next = hidden.nextSetBit(at)) {
            shown.append(start, at, next).append("***");
            at = hidden.nextClearBit(next);
        }
        return shown.append(start, at, start.length()).toString();
    }

    /** An address as a message may name it: without its user name and query, and with no secret in its path. */
    String place(String address) {
        String place = Links.beforeQuery(address).replaceFirst("(?<=//)[^/]*@", "");
        int path = place.indexOf('/', place.contains("//") ? place.indexOf("//") + 2 : 0);
        return path < 0 ? place : place.substring(0, path) + hide(place.substring(path));
    }
}
