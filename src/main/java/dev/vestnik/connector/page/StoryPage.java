package dev.vestnik.connector.page;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.html.HtmlTags;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryHints.Fact;
import dev.vestnik.connector.page.StoryProof.Shape;
import dev.vestnik.connector.page.StoryProof.Verdict;
import dev.vestnik.connector.page.data.LiveBlog;
import dev.vestnik.connector.page.data.Microdata;
import dev.vestnik.connector.page.data.PaidParts;
import dev.vestnik.connector.page.data.SchemaOrg;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.connector.page.data.WordSequences;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.TextLine;
import dev.vestnik.model.rules.WordList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jsoup.select.Evaluator;
import org.jspecify.annotations.Nullable;

/** One story's page, with its lines and landmarks found, from which the story can be read with or without a selector. */
public final class StoryPage {
    private static final WordList SCRIPT_NOTICES = WordList.named("pages", "script-notices");

    /** A page with scripts, no story, and fewer lines of prose than this is taken to be filled in by those scripts. */
    private static final int FEWEST_LINES_OF_PAGE = 3;

    private static final int LONGEST_FREE_START = 700;

    private final WebPage page;
    private final StoryHints hints;
    private final SchemaOrg schema;
    private final PaidParts paid;
    private final @Nullable LiveBlog liveBlog;
    private final PageOutline outline;
    private final Landmarks landmarks;
    private final List<String> ownTitles;

    /** Reads the page's structure. With {@code obeysPaidMarks}, the parts for paying readers are left out. */
    public StoryPage(WebPage page, StoryHints hints, boolean obeysPaidMarks) {
        this.page = page;
        this.hints = hints;
        this.schema = new SchemaOrg(page, hints.title());
        this.paid = obeysPaidMarks ? PaidParts.of(schema, page.document()) : PaidParts.NONE;
        this.liveBlog = schema.liveBlog()
                .map(posting -> LiveBlog.of(posting, page.address()))
                .orElse(null);
        Set<Element> revealed = ReadMoreButton.revealed(page.document().body());
        this.outline = new PageOutline(
                page.document().body(),
                element -> paid.elements().contains(element)
                        || element.attr("itemprop").contains("liveBlogUpdate")
                        || Microdata.isPropertyList(element)
                        || (PageOutline.isHidden(element) && !revealed.contains(element)));
        this.ownTitles = Stream.of(
                        schema.text("headline"),
                        page.meta("og:title"),
                        page.document().title())
                .filter(title -> !title.isEmpty())
                .toList();
        List<String> titles =
                Stream.concat(Stream.of(hints.title()), ownTitles.stream()).toList();
        this.landmarks = new Landmarks(outline, titles, List.of(hints.teaser(), articleBody()));
    }

    /** Reads the story. Where the selector is null or finds no text, the page is judged alone. */
    public FoundStory read(@Nullable Evaluator selector) {
        // The updates of a live blog come from its JSON-LD, where no selector can take the paid ones out.
        if (paid.isWholeStory() || (paid.isMarked() && liveBlog != null)) {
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
        boolean hasOwnText = hasText && text != null && (liveBlog == null || selected != null || isStory(text));
        boolean isInPlace = selected != null || (text != null && !isOutsideStory(text) && text.followsHeadline());
        StoryProof proof = proof(hasOwnText ? text : null, isInData, isInPlace);
        Verdict verdict = proof.verdict();
        if (verdict == Verdict.NOTICE
                || verdict == Verdict.NONE
                || (paid.isMarked() && text != null && hasNoFreeText(text))) {
            return withoutStory(verdict == Verdict.NOTICE ? proof.text() : null);
        }
        Set<Trait> traits = verdict == Verdict.LIKELY ? EnumSet.of(Trait.UNPROVEN) : EnumSet.noneOf(Trait.class);
        if (paid.isMarked()) {
            traits.add(Trait.PARTLY_PAID);
        }
        if (selector != null && selected == null && liveBlog == null) {
            traits.add(Trait.SELECTOR_MISSED);
        }
        if (!isInData && text != null && ReadMoreButton.ends(text, outline)) {
            traits.add(Trait.CUT_SHORT);
        }
        PageDetails details = new PageDetails(page, schema, outline, landmarks, text);
        return new FoundStory(
                isInData
                        ? asHtml(articleBody())
                        : hasOwnText ? withoutUpdates(requireNonNull(text)).html() : "",
                details.headline(hints.title(), ownTitles),
                details.author(),
                details.category(),
                details.stated("datePublished", "article:published_time"),
                details.stated("dateModified", "article:modified_time"),
                details.cover(),
                details.sharedPicture(),
                liveBlog,
                verdict == Verdict.LIKELY ? proof.text() : "",
                traits);
    }

    /** The text that the selector finds; null if it finds none. */
    @Nullable
    StoryText selected(Evaluator selector) {
        List<PageBlock> parts =
                new StoryParts(outline, landmarks).selected(page.document().select(selector));
        StoryText text = parts.isEmpty() ? null : new StoryText(outline, landmarks, parts);
        return text == null || text.lines().isEmpty() ? null : text;
    }

    /** The text that the page seems to have; null if it has no prose. */
    @Nullable
    StoryText judgedAlone() {
        PageBlock core = StoryLocator.locate(outline, landmarks);
        return core == null ? null : new StoryText(outline, landmarks, new StoryParts(outline, landmarks).around(core));
    }

    int length(BitSet lines) {
        return lines.stream().map(line -> outline.text(line).length()).sum();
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
                || (WordSequences.of(data).shareIn(WordSequences.of(text.plain())) < 0.4
                        && (text.proseLines() < 2
                                || (!text.hasKnown() && text.plain().length() < data.length())));
    }

    /** Whether text that was found without a selector is a story, and not just the page's footer or a notice. */
    private boolean isStory(StoryText text) {
        if (text.hasKnown()) {
            return true;
        }
        String plain = text.plain();
        boolean isNotice = text.proseLines() < FEWEST_LINES_OF_PAGE
                && (isOutsideStory(text) || plain.contains("©") || SCRIPT_NOTICES.occursIn(plain, 0));
        return text.proseLines() > 0 && !isNotice;
    }

    private boolean isOutsideStory(StoryText text) {
        return text.parts()
                .get(0)
                .upwards()
                .anyMatch(block -> block.role().isOutsideStory() && !block.has(landmarks.headline));
    }

    private StoryProof proof(@Nullable StoryText text, boolean isInData, boolean isInPlace) {
        NoticeSigns signs = new NoticeSigns(outline, landmarks, hints.title(), text);
        // A site that puts a notice on the page may leave the story in its JSON-LD.
        boolean judgesData = isInData && !signs.hasLoginForm() && !signs.tellsOfRemoval(signs.linesBelowHeadline());
        Shape shape;
        if (judgesData || liveBlog != null) {
            shape = Shape.STORY;
        } else if (text == null || !isInPlace) {
            shape = Shape.MISPLACED;
        } else {
            shape = text.outgrowsNotice() ? Shape.STORY : Shape.SHORT;
        }
        String all = outline.lines.stream().map(TextLine::text).collect(joining("\n"));
        StoryHints known = hints.with(Fact.PARTIAL, liveBlog != null || paid.isMarked());
        return new StoryProof(
                new PageIdentity(page, schema, outline, landmarks, ownTitles, known),
                signs,
                judgesData
                        ? Jsoup.parse(asHtml(articleBody())).text()
                        : (text == null ? "" : text.plainWithLead()) + updates(),
                shape,
                !hints.lastText().isEmpty()
                        && WordSequences.of(hints.lastText()).shareIn(WordSequences.of(all)) > 0.7);
    }

    /**
     * Whether a page with paid parts has no free text to give. If the parts that it names are not on the page, the site has
     * either kept them back, and shows a short start, or misnamed them, and shows the paid text.
     */
    private boolean hasNoFreeText(StoryText text) {
        return text.isOnlySubtitle()
                || (paid.elements().isEmpty() && text.plain().length() > LONGEST_FREE_START);
    }

    private FoundStory withoutStory(@Nullable String notice) {
        if (paid.isMarked()) {
            return FoundStory.without(Trait.PAID);
        }
        if (notice != null) {
            return FoundStory.notice(notice);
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
            WordSequences updates = WordSequences.of(updates());
            text.endBefore(line ->
                    line.text().length() > 15 && WordSequences.of(line.text()).shareIn(updates) > 0.7);
        }
        return text;
    }

    /** The plain text of a live blog's updates; empty for any other story. */
    private String updates() {
        return Stream.ofNullable(liveBlog)
                .flatMap(blog -> blog.updates().stream())
                .map(update -> "\n" + update.headline() + "\n"
                        + Jsoup.parse(update.body()).text())
                .collect(joining());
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
