package dev.vestnik.clean.body;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.CmsLeftovers;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Removes WordPress shortcodes and BBCode that were left unrendered. An editor's brackets, as in [sic], stay. */
public final class Shortcodes implements BodyRule {
    private static final Pattern CODE = Pattern.compile(
            "\\[(?<closes>/?)(?<name>[a-z][a-z0-9_-]{0,40}+|\\*)(?<attributes>[ =][^\\[\\]]{0,20000}+)?(?<empty>/?)]");
    private static final Pattern ATTRIBUTE = Pattern.compile("[a-z] ?=");
    private static final Pattern WORD_START = Pattern.compile("[\\p{L}\\d«\"]");
    private static final Pattern ADDRESS = Pattern.compile("https?://[^\\s\"”″»«'\\[\\]]++");

    /** Codes such as [b] that may stand within a word. Every other code is replaced by a space when it is removed. */
    private static final Set<String> INLINE =
            Set.of("b", "i", "u", "s", "url", "color", "size", "font", "highlight", "dropcap", "tooltip");

    @Override
    public Rule rule() {
        return Rule.TEXT_MARKUP;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        if (body.stream()
                .noneMatch(block ->
                        block instanceof Paragraph paragraph && paragraph.text().indexOf('[') >= 0)) {
            return body;
        }
        Set<String> closed = new HashSet<>();
        for (Matcher code = CODE.matcher(Block.text(body)); code.find(); ) {
            if (!code.group("closes").isEmpty()) {
                closed.add(code.group("name"));
            }
        }
        return body.stream()
                .flatMap(block -> Stream.ofNullable(
                        block instanceof Paragraph paragraph ? withoutCodes(paragraph, closed, context) : block))
                .toList();
    }

    private @Nullable Paragraph withoutCodes(Paragraph given, Set<String> closed, CleaningContext context) {
        Paragraph paragraph = given;
        Matcher code = CODE.matcher(given.text());
        for (int from = 0, removed = 0; paragraph != null && code.find(from); ) {
            from = code.end();
            if (isCode(code, closed)) {
                Limit.SHORTCODES.enforce(++removed);
                int end = endOf(code, paragraph.text());
                Matcher address = ADDRESS.matcher(paragraph.text()).region(code.start(), end);
                if (CmsLeftovers.MEDIA_CODES.has(code.group("name")) && address.find()) {
                    context.media().addAddress(address.group(), context.link());
                }
                boolean glues = !INLINE.contains(code.group("name"))
                        && code.start() > 0
                        && paragraph.text().charAt(code.start() - 1) != ' '
                        && end < paragraph.text().length()
                        && WORD_START
                                .matcher(paragraph.text())
                                .region(end, end + 1)
                                .matches();
                paragraph = remove(paragraph, code.start(), end, context);
                if (paragraph != null && glues) {
                    paragraph = paragraph.replacing(code.start(), code.start(), " ");
                }
                from = paragraph == null
                        ? 0
                        : Math.min(code.start(), paragraph.text().length());
                code.reset(paragraph == null ? "" : paragraph.text());
            }
        }
        return paragraph;
    }

    private static boolean isCode(Matcher code, Set<String> closed) {
        String name = code.group("name");
        String attributes = requireNonNullElse(code.group("attributes"), "");
        // A one-letter name with a value is not a shortcode but an array index, as in a[i=0].
        return closed.contains(name.equals("*") ? "list" : name)
                || !code.group("empty").isEmpty()
                || (name.length() > 1 && ATTRIBUTE.matcher(attributes).find())
                || (CmsLeftovers.MEDIA_CODES.has(name) && attributes.contains("://"))
                || (attributes.startsWith("=") && CmsLeftovers.CODES.has(name))
                || (attributes.isEmpty()
                        && (CmsLeftovers.CODES.has(name) || (name.length() > 5 && name.contains("_"))));
    }

    private static int endOf(Matcher code, String text) {
        String closing = "[/" + code.group("name") + "]";
        boolean enclosesNoStory =
                CmsLeftovers.MEDIA_CODES.has(code.group("name")) || CmsLeftovers.OPAQUE_CODES.has(code.group("name"));
        int at = enclosesNoStory && code.group("closes").isEmpty() ? text.indexOf(closing, code.end()) : -1;
        return at < 0 ? code.end() : at + closing.length();
    }
}
