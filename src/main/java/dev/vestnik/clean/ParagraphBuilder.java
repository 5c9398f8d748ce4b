package dev.vestnik.clean;

import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Paragraph.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers text into one paragraph after another. It folds white space, drops junk, and tracks open emphasis. */
public final class ParagraphBuilder {
    private record Open(Mark.Kind kind, int start, @Nullable String url) {}

    /** A line with fewer characters is taken for a list item or verse, and not for prose that was wrapped. */
    private static final int SHORTEST_WRAPPED = 40;

    /** A line's start that never continues the line before, such as a list's marker or an address. */
    private static final Pattern LIST_ITEM = Pattern.compile("\\p{L}\\) |[a-z][\\w.+-]*+[:@]|www\\.");

    private final StringBuilder text = new StringBuilder();
    private final List<Open> open = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private boolean spaceDue;
    private boolean droppedJunk;

    public void append(String piece) {
        int run = 0;
        for (int i = 0; i < piece.length(); i++) {
            char c = piece.charAt(i);
            if (Characters.isOrdinary(c)
                    || (c == ' ' && i > run && i + 1 < piece.length() && Characters.isOrdinary(piece.charAt(i + 1)))) {
                continue;
            }
            if (Character.isSupplementaryCodePoint(piece.codePointAt(i))) {
                i++;
            } else if (Characters.isSpace(c) || Characters.isJunk(c)) {
                appendRun(piece, run, i);
                run = i + 1;
                spaceDue |= Characters.isSpace(c);
                droppedJunk |= !Characters.isSpace(c);
            }
        }
        appendRun(piece, run, piece.length());
    }

    /** Starts an emphasis or a link, unless one of that kind is open. If it returns true, the caller must close it. */
    public boolean open(Mark.Kind kind, @Nullable String url) {
        return open.stream().noneMatch(mark -> mark.kind() == kind) && open.add(new Open(kind, text.length(), url));
    }

    public void close() {
        end(open.remove(open.size() - 1));
    }

    String text() {
        return text.toString();
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public boolean endsInDigit() {
        return !spaceDue && !text.isEmpty() && Character.isDigit(text.charAt(text.length() - 1));
    }

    /**
     * Whether the line continues the current paragraph's sentence, so that the line break before it is only wrapping:
     * the sentence has not ended, and the line starts in lower case or follows a word of one or two letters.
     */
    public boolean runsOnInto(String line) {
        String next = line.stripLeading();
        if (text.isEmpty() || next.isEmpty() || LIST_ITEM.matcher(next).lookingAt()) {
            return false;
        }
        char last = text.charAt(text.length() - 1);
        boolean isIndented = next.length() < line.length();
        boolean isOpen = Character.isLetterOrDigit(last) || ",»—–".indexOf(last) >= 0;
        boolean mayBeWrapped = isIndented || text.length() >= SHORTEST_WRAPPED;
        int word = text.length() - text.lastIndexOf(" ") - 1;
        return isOpen
                && mayBeWrapped
                && (Character.isLowerCase(next.charAt(0)) || (word <= 2 && Character.isLowerCase(last)));
    }

    public boolean droppedJunk() {
        return droppedJunk;
    }

    /** Ends and returns the paragraph; null if it is empty. Unclosed emphasis and links continue in the next one. */
    public @Nullable Paragraph take(Paragraph.Style style) {
        if (text.isEmpty()) {
            return null;
        }
        for (int i = open.size() - 1; i >= 0; i--) {
            end(open.get(i));
        }
        Paragraph paragraph = new Paragraph(style, text.toString(), marks);
        open.replaceAll(mark -> new Open(mark.kind(), 0, mark.url()));
        marks.clear();
        text.setLength(0);
        return paragraph;
    }

    private void appendRun(String piece, int from, int to) {
        if (from < to) {
            if (spaceDue && !text.isEmpty()) {
                text.append(' ');
            }
            spaceDue = false;
            text.append(piece.substring(from, to));
        }
    }

    private void end(Open mark) {
        int start = mark.start() < text.length() && text.charAt(mark.start()) == ' ' ? mark.start() + 1 : mark.start();
        if (start < text.length()) {
            marks.add(new Mark(mark.kind(), start, text.length(), mark.url()));
        }
    }
}
