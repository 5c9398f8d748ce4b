package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A line of text, with the emphasis and links laid over it. */
public record Paragraph(Style style, String text, List<Mark> marks) implements Block {
    public enum Style {
        PLAIN,
        HEADING_1,
        HEADING_2,
        HEADING_3,
        HEADING_4,
        QUOTE,
        BULLETED_ITEM,
        NUMBERED_ITEM,
        /** A further line of the list item above. */
        ITEM_CONTINUED
    }

    /** Emphasis or a link over the characters from {@code start} up to {@code end}. Marks nest; they never cross. */
    public record Mark(
            Kind kind, int start, int end, @Nullable String url) {
        public enum Kind {
            BOLD,
            ITALIC,
            UNDERLINED,
            STRUCK,
            LINK
        }

        public Mark {
            requireNonNull(kind, "kind");
        }
    }

    public Paragraph {
        requireNonNull(style, "style");
        requireNonNull(text, "text");
        marks = List.copyOf(marks);
        for (Mark mark : marks) {
            Objects.checkFromToIndex(mark.start(), mark.end(), text.length());
        }
    }

    public static Paragraph plain(String text) {
        return new Paragraph(Style.PLAIN, text, List.of());
    }

    Paragraph withoutLinks(Predicate<String> isHidden) {
        return new Paragraph(
                style,
                text,
                marks.stream()
                        .filter(mark -> mark.url() == null || !isHidden.test(mark.url()))
                        .toList());
    }

    /** This paragraph with the characters from {@code start} up to {@code end} replaced. */
    public Paragraph replacing(int start, int end, String filler) {
        IntUnaryOperator moved = at -> at <= start ? at : Math.max(start, at - (end - start) + filler.length());
        List<Mark> kept = marks.stream()
                .map(mark ->
                        new Mark(mark.kind(), moved.applyAsInt(mark.start()), moved.applyAsInt(mark.end()), mark.url()))
                .filter(mark -> mark.start() < mark.end())
                .toList();
        return new Paragraph(style, text.substring(0, start) + filler + text.substring(end), kept);
    }
}
