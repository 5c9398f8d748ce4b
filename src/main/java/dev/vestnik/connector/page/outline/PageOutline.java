package dev.vestnik.connector.page.outline;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Characters;
import dev.vestnik.clean.CmsLeftovers;
import dev.vestnik.clean.html.HtmlTags;
import dev.vestnik.model.rules.WordList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** A page as the lines that a visitor sees, and the tree of blocks that hold them. */
public final class PageOutline {
    /** Elements whose text a visitor does not read as part of the page. */
    private static final Set<String> UNREAD = Set.of(
            "script",
            "style",
            "template",
            "svg",
            "canvas",
            "select",
            "datalist",
            "textarea",
            "button",
            "label",
            "dialog",
            "title",
            "iframe",
            "video",
            "audio",
            "object",
            "map",
            "rt",
            "rp",
            "noembed",
            "noframes",
            "head");

    private static final Set<String> INLINE = Set.of("ins", "del", "meta", "link");
    private static final WordList HIDING_CLASSES = WordList.named("pages", "hiding");
    private static final Pattern HIDING_STYLE =
            Pattern.compile("(?i)(?<![\\w-])(?:display\\s*+:\\s*+none|(?:left|top|text-indent)\\s*+:\\s*+-\\d{3,}+px)");

    public final List<TextLine> lines = new ArrayList<>();
    public final PageBlock root;

    private final Map<Element, PageBlock> blocks = new HashMap<>();
    private final Map<Element, Integer> places = new HashMap<>();
    private final List<Element> pictures = new ArrayList<>();
    private final List<Element> controls = new ArrayList<>();
    private final List<Element> passwordFields = new ArrayList<>();
    private final Predicate<Element> isLeftOut;
    private final int[] proseLines;
    private final int[] proseLength;
    private final int[] length;

    /** Reads the page, without the elements that {@code isLeftOut} accepts. */
    public PageOutline(Element body, Predicate<Element> isLeftOut) {
        this.isLeftOut = isLeftOut;
        this.root = new PageBlock(body, null, 0);
        body.filter(new Reader());
        proseLines = sums(line -> line.isProse() ? 1 : 0);
        proseLength = sums(line -> line.isProse() ? line.text().length() : 0);
        length = sums(line -> line.text().length());
    }

    static int headingLevel(Element element) {
        return HtmlTags.isHeading(element) ? element.normalName().charAt(1) - '0' : 0;
    }

    public static boolean isHidden(Element element) {
        return element.attributesSize() > 0
                && !isShownByScript(element)
                && ((element.hasAttr("hidden") && !element.attr("hidden").equals("until-found"))
                        || element.attr("role").equals("tooltip")
                        || (element.hasAttr("style")
                                && HIDING_STYLE.matcher(element.attr("style")).find())
                        || (element.hasAttr("class")
                                && element.classNames().stream().anyMatch(HIDING_CLASSES::has)));
    }

    /** Whether it is a spoiler, or a part of the page that React sends hidden and then moves into its place. */
    private static boolean isShownByScript(Element element) {
        return (element.hasAttr("hidden") && element.id().startsWith("S:"))
                || (element.hasAttr("style")
                        && element.classNames().stream().anyMatch(CmsLeftovers.REVEALED_CLASSES::has));
    }

    public static boolean isUnread(Element element) {
        return UNREAD.contains(element.normalName());
    }

    public boolean isLeftOut(Element element) {
        return isLeftOut.test(element);
    }

    public String text(int line) {
        return lines.get(line).text();
    }

    /** The element's own block; null if it is within a line, or is not shown. */
    @Nullable
    public PageBlock block(Element element) {
        return blocks.get(element);
    }

    /** For a picture, a button, a link or a field for a password, the number of lines that end before it. */
    public int place(Element element) {
        return places.getOrDefault(element, -1);
    }

    public List<Element> pictures() {
        return pictures;
    }

    /** The page's buttons, and its links that lead nowhere but run a script. */
    public List<Element> controls() {
        return controls;
    }

    public List<Element> passwordFields() {
        return passwordFields;
    }

    public int proseLines(int from, int to) {
        return proseLines[to] - proseLines[from];
    }

    public int proseLines(PageBlock block) {
        return proseLines(block.from, block.to);
    }

    public int proseLength(PageBlock block) {
        return proseLength[block.to] - proseLength[block.from];
    }

    /** The share of the block's characters that are in lines of prose, from 0 to 1. */
    public double proseShare(PageBlock block) {
        return block.size() == 0 ? 0 : (double) proseLength(block) / (length[block.to] - length[block.from]);
    }

    public List<TextLine> lines(PageBlock block) {
        return lines.subList(block.from, block.to);
    }

    private int[] sums(ToIntFunction<TextLine> amount) {
        int[] sums = new int[lines.size() + 1];
        for (int i = 0; i < lines.size(); i++) {
            sums[i + 1] = sums[i] + amount.applyAsInt(lines.get(i));
        }
        return sums;
    }

    private final class Reader implements NodeFilter {
        private final StringBuilder text = new StringBuilder();
        private final Set<Element> breaking = new HashSet<>();
        private List<TextNode> nodes = new ArrayList<>();
        private PageBlock block = root;
        private int linked;
        private int links;
        private int headingLevel;

        Reader() {
            // An inline element with a block in it, as in <span><p>…</p></span>, is a PageBlock too.
            root.element.forEach(element -> {
                if (element.isBlock() && !isUnread(element) && !INLINE.contains(element.normalName())) {
                    Element around = element;
                    while (around != null && breaking.add(around)) {
                        around = around.parent();
                    }
                }
            });
            blocks.put(root.element, root);
        }

        @Override
        public FilterResult head(Node node, int depth) {
            if (node instanceof TextNode piece) {
                append(piece);
            } else if (node instanceof Element element && depth > 0) {
                if (isLeftOut.test(element)) {
                    return FilterResult.SKIP_ENTIRELY;
                }
                if (element.nameIs("img") || isControl(element)) {
                    (element.nameIs("img") ? pictures : controls).add(element);
                    places.put(element, lines.size());
                }
                if (element.nameIs("input") || element.nameIs("label")) {
                    notePasswordField(element);
                }
                if (isUnread(element)) {
                    return FilterResult.SKIP_ENTIRELY;
                }
                enter(element);
            }
            return FilterResult.CONTINUE;
        }

        @Override
        public FilterResult tail(Node node, int depth) {
            if (node instanceof Element element) {
                if (element.equals(block.element)) {
                    endLine();
                    block.to = lines.size();
                    block = requireNonNullElse(block.parent, block);
                }
                links -= isLink(element) ? 1 : 0;
                headingLevel = headingLevel(element) > 0 ? 0 : headingLevel;
            }
            return FilterResult.CONTINUE;
        }

        /** A label is not read, but may hold the field. */
        private void notePasswordField(Element inputOrLabel) {
            if (inputOrLabel.stream().anyMatch(field -> field.attr("type").equalsIgnoreCase("password"))) {
                passwordFields.add(inputOrLabel);
                places.put(inputOrLabel, lines.size());
            }
        }

        private void enter(Element element) {
            if (element.nameIs("br")) {
                endLine();
            } else if (breaking.contains(element)) {
                endLine();
                PageBlock inner = new PageBlock(element, block, lines.size());
                block.children.add(inner);
                blocks.put(element, inner);
                block = inner;
            }
            links += isLink(element) ? 1 : 0;
            headingLevel = Math.max(headingLevel, headingLevel(element));
        }

        private void append(TextNode node) {
            int before = text.length();
            String piece = node.getWholeText();
            boolean hasText = false;
            for (int i = 0; i < piece.length(); i++) {
                char c = piece.charAt(i);
                if (!Characters.isSpace(c) && c != '\u200B' && c != '\uFEFF') {
                    text.append(c);
                    hasText = true;
                } else if (!text.isEmpty() && text.charAt(text.length() - 1) != ' ') {
                    text.append(' ');
                }
            }
            if (hasText) {
                nodes.add(node);
                linked += links > 0 ? text.length() - before : 0;
            }
        }

        private void endLine() {
            if (!nodes.isEmpty()) {
                lines.add(new TextLine(text.toString().strip(), nodes, block, linked, headingLevel));
                nodes = new ArrayList<>();
            }
            text.setLength(0);
            linked = 0;
        }

        private static boolean isLink(Element element) {
            return element.nameIs("a") && element.hasAttr("href");
        }

        private static boolean isControl(Element element) {
            String target = element.attr("href").strip();
            return element.nameIs("button")
                    || element.attr("role").equals("button")
                    || (element.nameIs("a")
                            && (target.isEmpty() || target.startsWith("#") || target.startsWith("javascript:")));
        }
    }
}
