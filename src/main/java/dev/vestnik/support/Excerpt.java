package dev.vestnik.support;

import java.util.regex.Pattern;

/** Makes users' text safe to show in a message, a header or a log line: short, and on one line. */
public final class Excerpt {
    public static final int QUOTE_LENGTH = 120;
    private static final Pattern LINE_BREAKING = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private Excerpt() {}

    public static String quoted(String text) {
        return '"' + of(text, QUOTE_LENGTH) + '"';
    }

    public static String of(String text, int length) {
        String cut = text.length() <= length ? text : text.substring(0, length) + "…";
        return LINE_BREAKING.matcher(cut).replaceAll(" ");
    }
}
