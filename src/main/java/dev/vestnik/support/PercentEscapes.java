package dev.vestnik.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Writes and normalises the {@code %XX} escapes of an address. Letters and digits of ASCII are never escaped. */
public final class PercentEscapes {
    /** The punctuation that means the same in any part of an address. */
    public static final String UNRESERVED = "-._~";

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private PercentEscapes() {}

    public static String value(String text) {
        return escaped(text, UNRESERVED);
    }

    /** Percent-encodes all but ASCII letters, digits and {@code plain}. If {@code plain} has %, escapes are kept. */
    public static String escaped(String text, String plain) {
        String bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
        StringBuilder out = new StringBuilder(bytes.length());
        for (int at = 0; at < bytes.length(); at++) {
            char c = bytes.charAt(at);
            if (isPlain(c, plain) && (c != '%' || isEscape(bytes, at))) {
                out.append(c);
            } else {
                out.append('%').append(HEX.toHexDigits((byte) c));
            }
        }
        return out.toString();
    }

    /** Decodes escaped ASCII letters, digits and characters of {@code plain}, and upper-cases all other escapes. */
    public static String normalised(String text, String plain) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length());
        int at = 0;
        while (at < text.length()) {
            if (isEscape(text, at)) {
                char c = (char) HexFormat.fromHexDigits(text, at + 1, at + 3);
                out.append(isPlain(c, plain) ? String.valueOf(c) : "%" + HEX.toHexDigits((byte) c));
                at += 3;
            } else {
                out.append(text.charAt(at++));
            }
        }
        return out.toString();
    }

    private static boolean isPlain(char c, String punctuation) {
        return c < 0x80 && (Character.isLetterOrDigit(c) || punctuation.indexOf(c) >= 0);
    }

    private static boolean isEscape(String text, int at) {
        return text.charAt(at) == '%'
                && at + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(at + 1))
                && HexFormat.isHexDigit(text.charAt(at + 2));
    }
}
