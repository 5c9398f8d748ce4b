package dev.vestnik.source;

import java.util.regex.Pattern;

/** Recognises Russian text that was read in the wrong charset. */
public final class Mojibake {
    private static final int SAMPLE = 200_000;

    /** Matches a word with inverted letter case, as when windows-1251 is read as koi8-r or the reverse. */
    private static final Pattern INVERTED_WORD = Pattern.compile("(?<![А-яЁё])[а-я][А-Я]{3}");

    private static final Pattern SMALL_LETTERS = Pattern.compile("[а-я]{3}");

    /** Matches runs of accented letters or box-drawing characters that no real Western word has. */
    private static final Pattern WESTERN_NOISE = Pattern.compile("[À-ÿ]{4}|[╒-╬][А-я]|[Ў-џ§©®][¤-¬][\\u00A0-\\u00AF]");

    /** Matches UTF-8 that was misread as windows-1251 or Latin-1 and saved so, or the replacement character. */
    private static final Pattern TWICE_ENCODED = Pattern.compile("(?:[РСÐÑ][^\\x00-\\x7FА-я]){3}|\\uFFFD");

    private Mojibake() {}

    static boolean hasWrongCodePage(String text) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE));
        long noise = INVERTED_WORD.matcher(sample).results().count()
                + WESTERN_NOISE.matcher(sample).results().count();
        return noise * 3 > SMALL_LETTERS.matcher(sample).results().count();
    }

    /** Whether text was garbled before it was sent. */
    public static boolean isGarbled(String text) {
        return TWICE_ENCODED.matcher(text).find();
    }
}
