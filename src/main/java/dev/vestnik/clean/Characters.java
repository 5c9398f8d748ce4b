package dev.vestnik.clean;

/** Sorts characters into those that are text, those that separate words, and those that should not be there. */
public final class Characters {
    private Characters() {}

    /** The text on one line, with single spaces and nothing invisible. */
    public static String line(String text) {
        ParagraphBuilder line = new ParagraphBuilder();
        line.append(text);
        return line.text();
    }

    public static boolean isSpace(char c) {
        return c == ' ' || c == '\u0085' || Character.isSpaceChar(c) || (c >= '\t' && c <= '\r');
    }

    /**
     * Whether the character is to be dropped: XML forbids it, or it is invisible but splits a word for a search engine.
     * Zero-width joiners stay, because emoji need them.
     */
    static boolean isJunk(char c) {
        return Character.isISOControl(c)
                || Character.isSurrogate(c)
                || c == '\u00AD' // soft hyphen
                || c == '\u200B' // zero-width space
                || c == '\u2060' // word joiner
                || c == '\uFEFF' // byte-order mark
                || c == '\uFFFC' // object replacement
                || c >= '\uFFFE';
    }

    /** Printable ASCII and Cyrillic, which is nearly all text and needs no closer look. */
    static boolean isOrdinary(char c) {
        return (c > ' ' && c < '\u007F') || (c >= '\u0400' && c <= '\u04FF');
    }
}
