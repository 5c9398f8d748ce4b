package dev.vestnik.clean.html;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.CmsLeftovers;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.Evaluator;
import org.jsoup.select.NodeFilter;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/**
 * Removes the elements that a site's templates and plug-ins add to a story's HTML. One with a known CSS class always
 * goes. Any other goes only if its class or id has a listed word, and its text and position fit that word.
 *
 * <pre>{@code
 * <div class="related"><a>A headline</a></div>       goes: it is links
 * <div class="date">8 September</div>                goes above or below the story, and stays within it
 * <div class="related">The mayor replied.</div>      stays: it is a sentence
 * }</pre>
 */
final class Clutter implements NodeFilter {
    private static final WordList INSERTS = WordList.named("markup", "inserts");
    private static final WordList CONTROLS = WordList.named("markup", "controls");
    private static final WordList SIGN_UPS = WordList.named("markup", "sign-ups");
    private static final WordList FURNITURE = WordList.named("markup", "furniture");
    private static final WordList ADVERTORIAL = WordList.named("markup", "advertorial");
    private static final WordList COUNTERS = WordList.named("markup", "counters");
    private static final Pattern NUMBER = Pattern.compile("[(\\[]?\\d{1,9}[)\\]]?");
    private static final Pattern BACK_ARROW = Pattern.compile("↩[\\uFE0E\\uFE0F]?");

    private static final Evaluator FORM = Selector.evaluatorOf("form, input, button");
    private static final Evaluator FIGURES = Selector.evaluatorOf("th + th, tr + tr + tr:has(td + td)");

    private static final int MOST_LINES = 100;
    private static final int MOST_CARD_LINES = 3;
    private static final int MOST_ELEMENTS = 500;
    private static final int MOST_FURNITURE_LINES = 12;
    private static final int LONGEST_CONTROL = 200;
    private static final int LONGEST_SIGN_UP = 500;
    private static final int LONGEST_FURNITURE_LINE = 80;
    private static final int LONGEST_TEASER = 300;

    private final HouseStyle style;
    private final Outline outline;
    private final MediaCensus census;
    private final Eraser eraser;
    private final Captions captions;
    private final LinkBlocks links;
    private final Set<Element> own;
    private final IdentityHashMap<Element, Boolean> tables = new IdentityHashMap<>();

    private Clutter(Element body, CleaningContext context) {
        this.style = context.style();
        this.outline = Outline.of(body);
        this.census = new MediaCensus(body, outline);
        this.eraser = new Eraser(outline, context.findings());
        this.captions = new Captions(outline, census, eraser);
        this.links = new LinkBlocks(outline, eraser, context);
        this.own = style.clutter().selectors().stream()
                .flatMap(selector -> body.select(selector).stream())
                .collect(toSet());
    }

    static void remove(Element body, CleaningContext context) {
        boolean hasSigns = !context.style().clutter().selectors().isEmpty() || hasSigns(body);
        if (hasSigns) {
            Clutter clutter = new Clutter(body, context);
            if (context.style().applies(Rule.TEXT_BOILERPLATE)) {
                new MarkedLinks(clutter.outline, clutter.eraser).remove();
                clutter.links.remove();
                new HeadlineLinks(clutter.outline, clutter.eraser, clutter.links, context.link()).remove();
            }
            body.filter(clutter);
            clutter.eraser.thumbnails(body);
        }
    }

    /** Whether the body may hold clutter at all. If not, building its {@link Outline} is skipped, for speed. */
    private static boolean hasSigns(Element body) {
        for (Element element : body.getAllElements()) {
            boolean isInSentence = element.nameIs("a")
                    && !element.hasAttr("class")
                    && !element.hasAttr("id")
                    && !element.attr("href").startsWith("#")
                    && (isLongText(element.nextSibling()) || isLongText(element.previousSibling()));
            if ((element.attributesSize() > 0 && !isInSentence) || element.nameIs("aside") || element.nameIs("time")) {
                return true;
            }
        }
        return false;
    }

    private static boolean isLongText(@Nullable Node node) {
        return node instanceof TextNode text && text.getWholeText().strip().length() > LONGEST_FURNITURE_LINE;
    }

    @Override
    public FilterResult head(Node node, int depth) {
        if (depth == 0 || !(node instanceof Element element)) {
            return FilterResult.CONTINUE;
        }
        Outline.Span span = outline.span(element);
        if (span == null) {
            return FilterResult.SKIP_ENTIRELY;
        }
        boolean applies = style.applies(Rule.TEXT_BOILERPLATE);
        if (ClassWords.hasClass(element, CmsLeftovers.PAYWALL_CLASSES)) {
            eraser.element(element, Rule.TEXT_PAYWALL);
            return FilterResult.SKIP_ENTIRELY;
        }
        if (own.contains(element) || (applies && ClassWords.hasClass(element, CmsLeftovers.REMOVED_CLASSES))) {
            eraser.element(element, Rule.TEXT_BOILERPLATE);
            return FilterResult.SKIP_ENTIRELY;
        }
        if (span.size() > MOST_LINES || census.of(element).elements() > MOST_ELEMENTS) {
            return FilterResult.CONTINUE;
        }
        if (applies && isTeaserCard(element, span)) {
            eraser.element(element, Rule.TEXT_BOILERPLATE);
            return FilterResult.SKIP_ENTIRELY;
        }
        ClassWords words = new ClassWords(element);
        if (style.applies(Rule.TEXT_MEDIA) && captions.take(element, span, words)) {
            return FilterResult.SKIP_ENTIRELY;
        }
        if (applies && (isInlineWidget(element, words) || (span.isWhole() && isBlockOfClutter(element, span, words)))) {
            eraser.element(element, Rule.TEXT_BOILERPLATE);
            return FilterResult.SKIP_ENTIRELY;
        }
        return FilterResult.CONTINUE;
    }

    private boolean isTeaserCard(Element box, Outline.Span span) {
        if (!span.isWhole()
                || span.size() == 0
                || span.size() > MOST_CARD_LINES
                || census.of(box).media() != 1
                || !box.hasAttr("class")
                || outline.lines(span).stream().anyMatch(Line::isProse)
                || !outline.hasProseBeside(span.from(), span.to())
                || links.isIntroduced(span.from())) {
            return false;
        }
        return box.getElementsByTag("a").stream()
                .filter(link -> HtmlTags.leadsToPage(link) && LinkBlocks.leadsToStory(link))
                .anyMatch(link -> link.hasText()
                        ? census.of(link).media() == 1 && box.selectFirst("figcaption") == null
                        : link.childrenSize() == 0);
    }

    /** Whether the element is a comment counter or a footnote's back-link. Either may share a line with prose. */
    private static boolean isInlineWidget(Element element, ClassWords words) {
        return element.childrenSize() <= 1
                && ((words.any(COUNTERS) && NUMBER.matcher(element.text()).matches())
                        || (element.nameIs("a")
                                && BACK_ARROW.matcher(element.ownText()).matches()));
    }

    private boolean isBlockOfClutter(Element element, Outline.Span span, ClassWords words) {
        boolean isInsert = words.any(INSERTS);
        boolean isControl = words.any(CONTROLS);
        if (!(isInsert || isControl || words.any(FURNITURE))
                || !outline.hasProseBeside(span.from(), span.to())
                || isStoryElement(element)) {
            return false;
        }
        List<Line> lines = outline.lines(span);
        if (lines.isEmpty()) {
            // Pictures alone are an advertisement or buttons if each leads to a page.
            return (isInsert || isControl) && census.of(element).hasOnlyButtons();
        }
        if (isInsert && isTeasers(lines, census.of(element).hasOnlyButtons()) && !links.isIntroduced(span.from())) {
            return true;
        }
        int length = lines.stream().mapToInt(line -> line.text().length()).sum();
        if (words.any(SIGN_UPS) && length <= LONGEST_SIGN_UP && element.selectFirst(FORM) != null) {
            return true;
        }
        if (census.of(element).hasStoryMedia()) {
            return false;
        }
        if (isControl && length <= LONGEST_CONTROL) {
            return true;
        }
        boolean isAtEdge = outline.isAtEdge(span.from(), span.to());
        if (lines.size() == 1 && ADVERTORIAL.has(lines.get(0).text())) {
            return !isAtEdge;
        }

        return lines.size() <= MOST_FURNITURE_LINES
                && !links.isIntroduced(span.from())
                && lines.stream().noneMatch(Line::isProse)
                && (isAtEdge
                        ? lines.stream().allMatch(line -> line.isMostlyLinks() || isShortLabel(line))
                        : lines.stream().allMatch(line -> line.isMostlyLinks() && !line.isHeading()));
    }

    /**
     * Whether the lines advertise other stories: they are links, with at most one sentence for each link. A single link
     * with a sentence could be story text, so it counts only if {@code hasThumbnail}.
     */
    private static boolean isTeasers(List<Line> lines, boolean hasThumbnail) {
        long links = lines.stream().filter(Line::isLinks).count();
        long sentences = lines.stream().filter(Line::isProse).count();
        return links > 0
                && (sentences == 0 || (sentences <= links && (links > 1 || hasThumbnail)))
                && lines.size() <= 4 * links + 1
                && lines.stream().allMatch(line -> line.text().length() <= LONGEST_TEASER);
    }

    private static boolean isShortLabel(Line line) {
        return !line.isHeading()
                && (line.words() <= 3
                        || (line.text().length() <= LONGEST_FURNITURE_LINE
                                && line.text().chars().anyMatch(Character::isDigit)));
    }

    /** Whether the element is in a quotation or a data table, where a class such as "footer" marks no clutter. */
    private boolean isStoryElement(Element element) {
        Element table = element.closest("table");
        return element.closest("blockquote") != null
                || (table != null ? tables.computeIfAbsent(table, Clutter::hasFigures) : hasFigures(element));
    }

    private static boolean hasFigures(Element element) {
        return element.selectFirst(FIGURES) != null;
    }
}
