package dev.vestnik.connector.page;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.Links;
import dev.vestnik.clean.html.HtmlTags;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.data.LiveBlog;
import dev.vestnik.connector.page.data.PaidParts;
import dev.vestnik.connector.page.data.SchemaOrg;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.connector.page.data.WordRuns;
import dev.vestnik.model.Page;
import dev.vestnik.model.rules.WordList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jsoup.select.Elements;
import org.jsoup.select.Evaluator;
import org.jspecify.annotations.Nullable;

/** One story's page, with its lines and landmarks found, from which the story can be read with or without a selector. */
public final class StoryPage {
    private static final WordList EXPANDERS = WordList.named("pages", "expanders");
    private static final WordList SCRIPT_NOTICES = WordList.named("pages", "script-notices");

    /** A page with scripts, no story, and fewer lines of prose than this is taken to be filled in by those scripts. */
    private static final int FEWEST_LINES_OF_PAGE = 3;

    private static final int FEWEST_PROPERTIES = 8;

    private final WebPage page;
    private final Clues clues;
    private final SchemaOrg schema;
    private final PaidParts paid;
    private final @Nullable LiveBlog liveBlog;
    private final PageOutline outline;
    private final Landmarks landmarks;

    /** Reads the page's structure. With {@code obeysPaidMarks}, the parts for paying readers are left out. */
    public StoryPage(WebPage page, Clues clues, boolean obeysPaidMarks) {
        this.page = page;
        this.clues = clues;
        this.schema = new SchemaOrg(page, clues.title());
        this.paid = obeysPaidMarks ? PaidParts.of(schema, page.document()) : PaidParts.NONE;
        this.liveBlog = schema.liveBlog()
                .map(posting -> LiveBlog.of(posting, page.address()))
                .orElse(null);
        Set<Element> revealed = revealed(page.document().body());
        this.outline = new PageOutline(
                page.document().body(),
                element -> paid.elements().contains(element)
                        || element.attr("itemprop").contains("liveBlogUpdate")
                        || isMetadata(element)
                        || (PageOutline.isHidden(element) && !revealed.contains(element)));
        this.landmarks = new Landmarks(outline, titles().toList(), List.of(clues.teaser(), articleBody()));
    }

    /** Reads the story. Where the selector is null or finds no text, the page is judged alone. */
    public FoundStory read(@Nullable Evaluator selector) {
        if (paid.isWholeStory()) {
            return FoundStory.without(Trait.PAID);
        }
        StoryText selected = selector == null ? null : selected(selector);
        StoryText alone = selected == null || selected.proseLines() == 0 ? judgedAlone() : null;
        if (selected != null && alone != null && alone.hasKnown()) {
            // After a redesign, the selector may match a label or a menu.
            selected = null;
        }
        StoryText text = selected == null ? alone : selected;
        boolean isInData = isOnlyInData(text);
        boolean hasText = isInData
                || liveBlog != null
                || (text != null && !text.lines().isEmpty() && (selected != null || isStory(text)));
        if (!hasText || !isAboutStory(text) || (paid.isMarked() && text != null && text.isOnlySubtitle())) {
            return withoutStory();
        }
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        Map.of(
                        Trait.PARTLY_PAID, paid.isMarked(),
                        Trait.SELECTOR_MISSED, selector != null && selected == null && liveBlog == null,
                        Trait.CUT_SHORT, !isInData && text != null && endsInExpander(text))
                .forEach((trait, holds) -> {
                    if (holds) {
                        traits.add(trait);
                    }
                });
        PageDetails details = new PageDetails(page, schema, outline, landmarks, text);
        return new FoundStory(
                isInData
                        ? asHtml(articleBody())
                        : text == null || (liveBlog != null && selected == null && !isStory(text))
                                ? ""
                                : withoutUpdates(text).html(),
                details.headline(clues.title(), titles().skip(1).toList()),
                details.author(),
                details.category(),
                details.date("datePublished", "article:published_time"),
                details.date("dateModified", "article:modified_time"),
                details.cover(),
                details.sharedPicture(),
                liveBlog,
                traits);
    }

    /** The text that the selector finds; null if it finds none. */
    @Nullable
    StoryText selected(Evaluator selector) {
        List<Box> parts =
                new StoryParts(outline, landmarks).selected(page.document().select(selector));
        StoryText text = parts.isEmpty() ? null : new StoryText(outline, landmarks, parts);
        return text == null || text.lines().isEmpty() ? null : text;
    }

    /** The text that the page seems to have; null if it has no prose. */
    @Nullable
    StoryText judgedAlone() {
        Box core = StoryLocator.locate(outline, landmarks);
        return core == null ? null : new StoryText(outline, landmarks, new StoryParts(outline, landmarks).around(core));
    }

    int length(BitSet lines) {
        return lines.stream()
                .map(line -> outline.lines.get(line).text().length())
                .sum();
    }

    /** The feed's title, and then those that the page gives itself. */
    private Stream<String> titles() {
        return Stream.concat(
                Stream.of(clues.title()),
                Stream.of(
                                schema.text("headline"),
                                page.meta("og:title"),
                                page.document().title())
                        .filter(title -> !title.isEmpty()));
    }

    /** JSON-LD's copy of the text. It has the paid parts too, so it does not count on a page that has any. */
    private String articleBody() {
        return paid.isMarked() || liveBlog != null ? "" : schema.text("articleBody");
    }

    /** Whether the page shows at most the lead of the text that its JSON-LD has. */
    private boolean isOnlyInData(@Nullable StoryText text) {
        String data = articleBody();
        if (data.length() < 100 || page.document().selectFirst("[class*=paywall], [id*=paywall]") != null) {
            return false;
        }
        return text == null
                || !isStory(text)
                || (WordRuns.of(data).shareIn(WordRuns.of(text.plain())) < 0.4
                        && (text.proseLines() < 2
                                || (!text.hasKnown() && text.plain().length() < data.length())));
    }

    /** Whether text that was found without a selector is a story, and not just the page's footer or a notice. */
    private boolean isStory(StoryText text) {
        if (text.hasKnown()) {
            return true;
        }
        Box first = text.parts().get(0);
        boolean isForeign = first.upwards().anyMatch(box -> box.role().isForeign() && !box.has(landmarks.headline));
        String plain = text.plain();
        boolean isNotice = text.proseLines() < FEWEST_LINES_OF_PAGE
                && (isForeign || plain.contains("©") || SCRIPT_NOTICES.occursIn(plain, 0));
        return text.proseLines() > 0 && !isNotice;
    }

    /** Whether the page is this story's, and not an error page or another story that the site shows in its place. */
    private boolean isAboutStory(@Nullable StoryText text) {
        WordRuns title = WordRuns.ofWords(clues.title());
        boolean namesItself = (schema.hasStory() || page.meta("og:type").equals("article"))
                && Stream.of(page.link("canonical"), Links.page(page.meta("og:url"), page.base()))
                        .anyMatch(own -> own != null && Page.identity(own).equals(Page.identity(clues.link())));
        return landmarks.hasTitle
                || (text != null
                        && (text.hasKnown() || WordRuns.of(clues.lastText()).shareIn(WordRuns.of(text.plain())) > 0.3))
                || namesItself
                || titles().skip(1).anyMatch(own -> title.shareIn(WordRuns.ofWords(own)) >= 0.7);
    }

    private FoundStory withoutStory() {
        if (paid.isMarked()) {
            return FoundStory.without(Trait.PAID);
        }
        boolean isEmpty = outline.proseLines(outline.root) < FEWEST_LINES_OF_PAGE
                && (landmarks.headline == Landmarks.NONE || landmarks.hasTitle);
        return isEmpty && page.hasScripts()
                ? FoundStory.without(Trait.ABSENT, Trait.NEEDS_SCRIPTS)
                : FoundStory.without(Trait.ABSENT);
    }

    /** A live blog's updates go to its sub-feed, so the lines that repeat them are left out of the story's own text. */
    private StoryText withoutUpdates(StoryText text) {
        if (liveBlog != null && !liveBlog.updates().isEmpty()) {
            WordRuns updates = WordRuns.of(liveBlog.updates().stream()
                    .map(update -> update.headline() + "\n"
                            + Jsoup.parse(update.body()).text())
                    .collect(joining("\n")));
            text.endBefore(line ->
                    line.text().length() > 15 && WordRuns.of(line.text()).shareIn(updates) > 0.7);
        }
        return text;
    }

    /** Whether a button such as "Read more" stands right after the text, whose script would fetch the rest. */
    private boolean endsInExpander(StoryText text) {
        int end = text.lines().length();
        return outline.controls().stream()
                .anyMatch(control -> Math.abs(outline.place(control) - end) <= 1
                        && isExpander(control)
                        && outline.proseLines(Math.min(outline.place(control), end), end) == 0
                        && revealedBy(control).findAny().isEmpty());
    }

    /** The hidden elements that a button such as "Read more" shows. Their text is on the page, and is the story's. */
    private static Set<Element> revealed(Element body) {
        return body.stream()
                .filter(element -> (element.nameIs("button") || element.nameIs("a"))
                        && element.childNodeSize() < 5
                        && isExpander(element))
                .limit(20)
                .flatMap(StoryPage::revealedBy)
                .collect(toSet());
    }

    private static Stream<Element> revealedBy(Element control) {
        return Stream.of(control, requireNonNullElse(control.parent(), control))
                .flatMap(near -> Stream.of(near.previousElementSibling(), near.nextElementSibling()))
                .filter(Objects::nonNull)
                .filter(near -> PageOutline.isHidden(near)
                        && near.text().length() > 80
                        && !Role.of(near).isForeign());
    }

    private static boolean isExpander(Element control) {
        String label = control.childrenSize() == 0
                ? control.ownText()
                : control.childrenSize() < 3 && control.child(0).childrenSize() < 3 ? control.text() : "";
        return label.length() < 40 && EXPANDERS.beginsAt(label, 0);
    }

    /** Whether the element only lists the story's properties for search engines. The site's style sheet hides such a list. */
    private static boolean isMetadata(Element element) {
        if (element.childNodeSize() < FEWEST_PROPERTIES) {
            return false;
        }
        Elements children = element.children();
        long properties = children.stream()
                .filter(child -> !child.nameIs("meta") && child.attr("class").isEmpty())
                .map(child -> child.attr("itemprop"))
                .filter(name -> !name.isEmpty())
                .distinct()
                .count();
        return properties >= FEWEST_PROPERTIES
                && children.stream().allMatch(child -> child.hasAttr("itemprop") || !child.hasAttr("class"));
    }

    /** JSON-LD has the text as HTML, or as plain text with line breaks. */
    private static String asHtml(String text) {
        return HtmlTags.firstIn(text).isPresent()
                ? text
                : text.lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> "<p>" + Entities.escape(line) + "</p>")
                        .collect(joining());
    }
}
