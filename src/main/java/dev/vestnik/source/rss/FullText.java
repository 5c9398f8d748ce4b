package dev.vestnik.source.rss;

import dev.vestnik.source.Draft;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * An item's {@code full-text} outside Yandex's namespace, such as {@code <desk:full-text>} or {@code <fulltext>}.
 *
 * <p>The journal may hold the fingerprint of an item that is valid without this element, and a withdrawal must hold against
 * that item's retries. Its draft therefore keeps the other body, from which {@link Draft#fingerprint} begins, and has the
 * full text in a field of its own. {@link #asBody} exchanges the two before the draft is cleaned.
 */
public final class FullText {
    private static final Set<String> NAMES = Set.of("full-text", "fulltext", "full_text");

    private FullText() {}

    /** Whether this child of an item is a full text under any name but {@code yandex:full-text}. */
    public static boolean isUnderOtherName(Element child) {
        String name = child.normalName();
        return NAMES.contains(name.substring(name.indexOf(':') + 1)) && !name.equals("yandex:full-text");
    }

    static @Nullable String in(Element item) {
        return item.children().stream()
                .filter(FullText::isUnderOtherName)
                .map(child -> RssTree.content(child).strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** The draft with the full text that it carries as its body. A draft that carries none is returned as it is. */
    public static Draft asBody(Draft draft) {
        RawFields fields = draft.fields();
        String carried = fields.get(Text.OTHER_FULL_TEXT);
        if (carried == null) {
            return draft;
        }
        Markup other = fields.body();
        return draft.with(
                fields.withBody(Markup.either(carried)).with(Text.RICH_BODY, other == null ? null : other.value()),
                draft.media());
    }
}
