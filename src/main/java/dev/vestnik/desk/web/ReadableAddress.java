package dev.vestnik.desk.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.IDN;
import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Shows an address with its Cyrillic letters decoded. Every other escape stays, so that nothing invisible, reordering or
 * reserved can make the address look like another. The result leads to the same page when it is pasted.
 */
final class ReadableAddress {
    private static final Pattern ADDRESS = Pattern.compile("(https?://)([^/?#:\\s]++)(\\S*+)");

    /** The UTF-8 of U+0400 to U+047F and U+0490 to U+04FF. The signs and combining marks lie between those. */
    private static final Pattern ESCAPED_LETTER = Pattern.compile("(?i)%D[013]%[89AB]\\p{XDigit}|%D2%[9AB]\\p{XDigit}");

    private static final String CYRILLIC_LABEL = "[\\u0430-\\u045F\\u0490-\\u04FF\\d-]++";

    /** A host in which no label mixes alphabets. */
    private static final Pattern UNMIXED = Pattern.compile("(?:(?:" + CYRILLIC_LABEL + "|[a-z\\d_-]++)(?:\\.|$))++");

    /** A label made only of Cyrillic letters that look like Latin ones. */
    private static final Pattern LOOKS_LATIN = Pattern.compile("(?:^|\\.)[\\d-]*+(?:[асеорухѕіјһӏү][\\d-]*+)++\\.");

    private static final Pattern LATIN_ZONE = Pattern.compile("\\.[a-z]++\\.?$");

    private ReadableAddress() {}

    /** A text that is not an http(s) address as a whole is returned as it is. */
    static String of(String text) {
        Matcher address = ADDRESS.matcher(text);
        return address.matches()
                ? address.group(1)
                        + host(address.group(2))
                        + ESCAPED_LETTER
                                .matcher(address.group(3))
                                .replaceAll(letter -> URLDecoder.decode(letter.group(), UTF_8))
                : text;
    }

    /** Keeps the punycode of a host that could be taken for a Latin one, as browsers do. */
    private static String host(String ascii) {
        String host = IDN.toUnicode(ascii);
        boolean imitatesLatin =
                LATIN_ZONE.matcher(host).find() && LOOKS_LATIN.matcher(host).find();
        return UNMIXED.matcher(host).matches() && !imitatesLatin ? host : ascii;
    }
}
