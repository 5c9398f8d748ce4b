package dev.vestnik.support;

import java.util.List;

/** A pattern for a whole text, in which a star stands for any characters. */
public record Wildcard(List<String> pieces) {
    public static Wildcard of(String pattern) {
        return new Wildcard(List.of(pattern.split("\\*", -1)));
    }

    /** Whether some text that begins so can match. */
    public boolean mayBeginWith(String opening) {
        return pieces.get(0).startsWith(opening) || opening.startsWith(pieces.get(0));
    }

    public boolean matches(String text) {
        int at = text.startsWith(pieces.get(0)) ? pieces.get(0).length() : -1;
        for (int i = 1; i < pieces.size() - 1 && at >= 0; i++) {
            int found = text.indexOf(pieces.get(i), at);
            at = found < 0 ? -1 : found + pieces.get(i).length();
        }
        String last = pieces.get(pieces.size() - 1);
        return at >= 0
                && (pieces.size() == 1
                        ? at == text.length()
                        : text.length() - at >= last.length() && text.endsWith(last));
    }
}
