package dev.vestnik.check.deep;

import dev.vestnik.clean.CharacterReferences;
import java.text.Normalizer;

/**
 * A text as only its letters and digits, without case or accents. Two texts that differ only in quotation marks, dashes,
 * spaces, soft hyphens or ё for е have the same letters.
 */
record Letters(String folded) {
    private static final int PIECE = 12;

    static Letters of(String text) {
        // A feed in koi8-r has N for the numero sign.
        String plain = Normalizer.normalize(CharacterReferences.decoded(text).replace('№', 'N'), Normalizer.Form.NFKD);
        StringBuilder folded = new StringBuilder();
        plain.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                // One byte a letter halves the memory that the pages take, and still keeps an alphabet's letters apart.
                .forEach(c -> folded.append((char) (c < 0x80 ? c : 0x80 | (c & 0x7F))));
        return new Letters(folded.toString());
    }

    boolean isEmpty() {
        return folded.isEmpty();
    }

    boolean contain(Letters part) {
        return folded.contains(part.folded);
    }

    /**
     * Whether two thirds of a text are here, compared in pieces of about two words. This allows for what cleaning takes
     * out of a paragraph, such as a shortcode or a footnote's mark.
     */
    boolean containMostOf(String text) {
        int pieces = 0;
        int found = 0;
        for (String paragraph : text.lines().toList()) {
            String letters = of(paragraph).folded;
            for (int at = 0; at < letters.length(); at += PIECE) {
                int end = Math.min(at + PIECE, letters.length());
                pieces++;
                found += folded.contains(letters.substring(Math.max(0, end - PIECE), end)) ? 1 : 0;
            }
        }
        return 3 * found >= 2 * pieces;
    }
}
