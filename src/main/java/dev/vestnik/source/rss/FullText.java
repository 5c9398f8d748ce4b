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
 * <p>The journal may hold the fingerprint of an item that is valid without this element, and that fingerprint must stay
 * the same. The draft of such an item therefore keeps its other body, and carries the full text in {@code RICH_BODY},
 * which fingerprints leave out. {@link #asBody} exchanges the two before the draft is cleaned.
 */
public final class FullText {
    private static final Set<String> NAMES = Set.of("full-text", "fulltext", "full_text");

    /** Opens a {@code RICH_BODY} that carries the full text. No feed can send it, because XML forbids U+0000. */
    private static final String CARRIED = "\0full-text:";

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

    static RawFields carried(String text, RawFields fields) {
        return fields.with(Text.RICH_BODY, CARRIED + text);
    }

    /** The draft with the full text that it carries as its body. A draft that carries none is returned as it is. */
    public static Draft asBody(Draft draft) {
        RawFields fields = draft.fields();
        String carried = fields.get(Text.RICH_BODY);
        if (carried == null || !carried.startsWith(CARRIED)) {
            return draft;
        }
        Markup other = fields.body();
        return new Draft(
                draft.envelope(),
                fields.withBody(Markup.either(carried.substring(CARRIED.length())))
                        .with(Text.RICH_BODY, other == null ? null : other.value()),
                draft.media(),
                draft.findings());
    }
}
