package dev.vestnik.source;

import dev.vestnik.model.Size;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public final class Amounts {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(\\d{1,18})(?:[.,]0+)?(?: ?px)?");

    private Amounts() {}

    public static OptionalLong parse(String text) {
        Matcher number = WHOLE_NUMBER.matcher(text.strip());
        return number.matches() ? OptionalLong.of(Long.parseLong(number.group(1))) : OptionalLong.empty();
    }

    /** Reads {@code width} and {@code height} attributes. A value that is not a number of pixels counts as unknown. */
    public static Size size(String width, String height) {
        return size(parse(width).orElse(0), parse(height).orElse(0));
    }

    public static Size size(long width, long height) {
        return new Size((int) Math.min(width, Integer.MAX_VALUE), (int) Math.min(height, Integer.MAX_VALUE));
    }
}
