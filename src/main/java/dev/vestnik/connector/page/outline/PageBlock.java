package dev.vestnik.connector.page.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * An HTML element that contains whole {@link TextLine}s, such as a {@code div} or a {@code p}: those from {@link #from} up to,
 * but not including, {@link #to}.
 */
public final class PageBlock {
    private static final Set<String> TEXT_TAGS =
            Set.of("p", "ul", "ol", "li", "dl", "dt", "dd", "blockquote", "pre", "h1", "h2", "h3", "h4", "h5", "h6");

    public final Element element;
    public final @Nullable PageBlock parent;
    public final List<PageBlock> children = new ArrayList<>();
    public final int from;
    public int to;
    private @Nullable Role role;

    PageBlock(Element element, @Nullable PageBlock parent, int from) {
        this.element = element;
        this.parent = parent;
        this.from = from;
    }

    public Role role() {
        if (role == null) {
            role = parent == null ? Role.UNKNOWN : Role.of(element);
        }
        return role;
    }

    public int size() {
        return to - from;
    }

    public boolean has(int line) {
        return line >= from && line < to;
    }

    /** Whether the other block is this one, or lies within it. */
    public boolean contains(PageBlock other) {
        return other.upwards().anyMatch(this::equals);
    }

    /** This block, and then each block around it. */
    public Stream<PageBlock> upwards() {
        return Stream.iterate(this, Objects::nonNull, block -> block.parent);
    }

    /** Whether the element is a piece of running text, such as a paragraph or a list, and not a container of such. */
    public boolean isTextElement() {
        return TEXT_TAGS.contains(element.normalName());
    }
}
