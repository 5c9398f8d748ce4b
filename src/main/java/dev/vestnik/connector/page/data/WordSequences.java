package dev.vestnik.connector.page.data;

import java.util.HashSet;
import java.util.Set;

/** A text as the set of its runs of neighbouring words, to tell whether two texts share their wording. */
public final class WordSequences {
    private static final int RUN = 3;

    private final Set<Long> runs = new HashSet<>();

    private WordSequences(String text, int length) {
        long[] last = new long[length];
        int words = 0;
        long word = 0;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if (Character.isLetterOrDigit(c)) {
                word = word * 1_000_003 + Character.toLowerCase(c == 'ё' || c == 'Ё' ? 'е' : c);
            }
            // Chinese and Japanese have no spaces, so each of their characters counts as a word.
            if (word != 0 && c != '\u00AD' && (!Character.isLetterOrDigit(c) || Character.isIdeographic(c))) {
                last[words++ % length] = word;
                word = 0;
                if (words >= length) {
                    runs.add(hash(last, words));
                }
            }
        }
        if (words > 0 && words < length) {
            runs.add(hash(last, 0));
        }
    }

    /** The runs of three words, which suit sentences. */
    public static WordSequences of(String text) {
        return new WordSequences(text, RUN);
    }

    /** The single words, which suit headlines. */
    public static WordSequences ofWords(String text) {
        return new WordSequences(text, 1);
    }

    public int size() {
        return runs.size();
    }

    /** The share of this text's runs that the other text has too, from 0 to 1. */
    public double shareIn(WordSequences other) {
        return runs.isEmpty() ? 0 : (double) common(other) / runs.size();
    }

    /** From 0 for texts with nothing in common, to 1 for texts with the same runs. */
    public double likeness(WordSequences other) {
        return runs.isEmpty() ? 0 : 2.0 * common(other) / (runs.size() + other.runs.size());
    }

    private int common(WordSequences other) {
        if (other.size() < size()) {
            return other.common(this);
        }
        int common = 0;
        for (Long run : runs) {
            common += other.runs.contains(run) ? 1 : 0;
        }
        return common;
    }

    private static long hash(long[] ring, int start) {
        long hash = 0;
        for (int i = 0; i < ring.length; i++) {
            hash = hash * 0x9E3779B97F4A7C15L + ring[(start + i) % ring.length];
        }
        return hash;
    }
}
