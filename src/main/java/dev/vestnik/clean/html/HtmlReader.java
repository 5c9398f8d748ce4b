package dev.vestnik.clean.html;

import static java.util.Objects.requireNonNull;

import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.ParagraphBuilder;
import dev.vestnik.model.Block;
import dev.vestnik.model.Figure;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Paragraph.Mark;
import dev.vestnik.model.Paragraph.Style;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** Reads HTML as a visitor of the page would: blocks never glue words together, and inline tags never split one. */
final class HtmlReader implements NodeFilter {
    private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n?|\\n");
    private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t\\r]*+\\n");

    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Set<String> CORRECTIONS = Set.of("del", "s", "strike", "ins");

    private final CleaningContext context;
    private final EmbeddedMedia media;
    private final boolean hasBlocks;
    private final ParagraphBuilder paragraph = new ParagraphBuilder();
    private final List<Block> blocks = new ArrayList<>();
    private final Deque<Element> marking = new ArrayDeque<>();
    private final Deque<Style> styles = new ArrayDeque<>(List.of(Style.PLAIN));

    /** Pictures found inside the current line. They are output after it, so that they do not split a sentence. */
    private final List<Figure> figuresDue = new ArrayList<>();

    private int listings;

    private HtmlReader(Element body, CleaningContext context) {
        this.context = context;
        this.media = new EmbeddedMedia(context);
        this.hasBlocks = body.stream()
                .anyMatch(element -> !element.equals(body) && HtmlTags.BLOCKS.contains(element.normalName()));
    }

    static List<Block> read(String html, CleaningContext context) {
        Element body = HtmlParser.body(html, context.findings());
        Clutter.remove(body, context);
        HtmlReader reader = new HtmlReader(body, context);
        body.filter(reader);
        reader.endLine();
        if (reader.paragraph.droppedJunk()) {
            context.findings().add(Rule.TEXT_MARKUP, "removed-invisible");
        }
        return reader.blocks;
    }

    @Override
    public FilterResult head(Node node, int depth) {
        Limit.MARKUP_DEPTH.enforce(depth);
        if (node instanceof TextNode text) {
            read(text);
        } else if (node instanceof Element element) {
            media.takeFallback(element, this::place);
            if (isFurniture(element) || media.take(element, this::place, paragraph::append)) {
                separate(element);
                return FilterResult.SKIP_ENTIRELY;
            }
            enter(element);
        }
        return FilterResult.CONTINUE;
    }

    @Override
    public FilterResult tail(Node node, int depth) {
        if (node instanceof Element element) {
            if (element.equals(marking.peek())) {
                marking.pop();
                paragraph.close();
            }
            separate(element);
            if (styleOf(element) != null) {
                styles.pop();
            }
            listings -= isListing(element) ? 1 : 0;
        }
        return FilterResult.CONTINUE;
    }

    private void enter(Element element) {
        separate(element);
        Style style = styleOf(element);
        if (style != null) {
            styles.push(style);
        }
        listings += isListing(element) ? 1 : 0;
        Mark.Kind kind = markOf(element);
        String url = kind == Mark.Kind.LINK ? Links.absolute(element.attr("href"), context.link()) : null;
        if (kind != null && (kind != Mark.Kind.LINK || url != null) && paragraph.open(kind, url)) {
            marking.push(element);
        }
    }

    private void read(TextNode node) {
        String text = node.getWholeText();
        if (listings == 0 && text.indexOf('&') >= 0) {
            text = CharacterReferences.decoded(text);
            if (!text.equals(node.getWholeText())) {
                context.findings().add(Rule.TEXT_MARKUP, "decoded-entities");
            }
        }
        if (paragraph.endsInDigit() && !text.isEmpty() && Character.isDigit(text.charAt(0))) {
            text = setApart(text, node);
        }
        // Editors that store line breaks instead of <p> leave them in text outside any block.
        Pattern breaks = !hasBlocks || listings > 0 ? LINE_BREAK : node.parentNameIs("body") ? BLANK_LINE : null;
        String[] lines = breaks == null ? new String[] {text} : breaks.split(text, -1);
        for (int i = 0; i < lines.length; i++) {
            if (i > 0 && (hasBlocks || listings > 0 || !paragraph.runsOnInto(lines[i]))) {
                endLine();
            } else if (i > 0) {
                paragraph.append(" ");
            }
            paragraph.append(lines[i]);
        }
    }

    /**
     * Keeps a number apart from the digits before it, by superscript digits or a space. Otherwise 10<sup>6</sup> would
     * become 106, and <del>500</del>300 would become 500300.
     */
    private static String setApart(String number, TextNode node) {
        Element parent = requireNonNull(node.parentElement());
        if (parent.nameIs("sup") || parent.parentNameIs("sup")) {
            return DIGIT.matcher(number)
                    .replaceAll(digit -> String.valueOf(SUPERSCRIPTS.charAt(Integer.parseInt(digit.group()))));
        }
        boolean isCorrection = Stream.of(parent, parent.previousSibling(), node.previousSibling())
                .anyMatch(near -> near != null && CORRECTIONS.contains(near.normalName()));
        return isCorrection ? " " + number : number;
    }

    private boolean isFurniture(Element element) {
        boolean hidden = HtmlTags.isHidden(element);
        if (!hidden && !HtmlTags.FURNITURE.contains(element.normalName())) {
            return false;
        }
        String text = element.text();
        context.findings()
                .add(
                        Rule.TEXT_MARKUP,
                        hidden
                                ? (text.isEmpty() ? "removed-hidden" : "removed-hidden-with-text")
                                : (text.isEmpty() ? "removed-element" : "removed-element-with-text"),
                        element.normalName(),
                        text);
        return true;
    }

    private void separate(Element element) {
        if (HtmlTags.BLOCKS.contains(element.normalName())) {
            endLine();
        } else if (element.nameIs("td") || element.nameIs("th")) {
            paragraph.append(" ");
        }
    }

    private void place(Figure figure) {
        if (paragraph.isEmpty()) {
            blocks.add(figure);
        } else {
            figuresDue.add(figure);
        }
    }

    private void endLine() {
        Style style = styles.element();
        Paragraph line = paragraph.take(style);
        if (line != null) {
            blocks.add(line);
            Limit.PARAGRAPHS.enforce(blocks.size());
            if (style == Style.BULLETED_ITEM || style == Style.NUMBERED_ITEM) {
                styles.pop();
                styles.push(Style.ITEM_CONTINUED);
            }
        }
        blocks.addAll(figuresDue);
        figuresDue.clear();
    }

    private static boolean isListing(Element element) {
        return element.nameIs("pre") || element.nameIs("code");
    }

    private static @Nullable Style styleOf(Element element) {
        return switch (element.normalName()) {
            case "h1" -> Style.HEADING_1;
            case "h2" -> Style.HEADING_2;
            case "h3" -> Style.HEADING_3;
            case "h4", "h5", "h6" -> Style.HEADING_4;
            case "blockquote" -> Style.QUOTE;
            case "li" -> element.parentNameIs("ol") ? Style.NUMBERED_ITEM : Style.BULLETED_ITEM;
            default -> null;
        };
    }

    private static Mark.@Nullable Kind markOf(Element element) {
        return switch (element.normalName()) {
            case "b", "strong" -> Mark.Kind.BOLD;
            case "i", "em" -> Mark.Kind.ITALIC;
            case "u" -> Mark.Kind.UNDERLINED;
            case "s", "strike", "del" -> Mark.Kind.STRUCK;
            case "a" -> Mark.Kind.LINK;
            default -> null;
        };
    }
}
