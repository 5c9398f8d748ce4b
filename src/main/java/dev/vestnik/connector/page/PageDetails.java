package dev.vestnik.connector.page;

import dev.vestnik.clean.Characters;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.clean.media.Decorations;
import dev.vestnik.clean.media.ImageVariants;
import dev.vestnik.connector.page.data.SchemaOrg;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.connector.page.data.WordSequences;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.connector.page.outline.TextLine;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** Finds what a page says of its story besides the text. Each method returns an empty string if it finds nothing. */
record PageDetails(
        WebPage page,
        SchemaOrg schema,
        PageOutline outline,
        Landmarks landmarks,
        @Nullable StoryText text) {
    private static final WordList BYLINES = WordList.named("pages", "bylines");
    private static final WordList SITE_PICTURES = WordList.named("pages", "site-pictures");
    private static final Pattern AUTHOR_LABEL = Pattern.compile("^(?:\\p{L}++ ?: ?|(?i:by) )");
    private static final Pattern NAMES = Pattern.compile("\\p{Lu}[\\p{L}.’'-]*+(?:,? [\\p{L}.’'-]++){0,5}");

    /** A byline or a cover is at most this many lines from the headline or the text. */
    private static final int REACH = 4;

    /** The page's headline, if it differs from the known title and one of the page's own titles bears it out. */
    String headline(String known, List<String> ownTitles) {
        if (landmarks.headline == Landmarks.NONE) {
            return "";
        }
        TextLine line = outline.lines.get(landmarks.headline);
        WordSequences words = WordSequences.ofWords(line.text());
        boolean isBorneOut = (landmarks.hasTitle && !line.text().contains(known))
                || ownTitles.stream()
                        .anyMatch(own -> words.size() > 1 && words.shareIn(WordSequences.ofWords(own)) == 1);
        return isBorneOut && line.headingLevel() > 0 && !line.text().equals(known) ? line.text() : "";
    }

    String author() {
        return Stream.<Supplier<String>>of(
                        () -> String.join(", ", schema.authors()),
                        () -> page.meta("author"),
                        () -> page.meta("article:author"),
                        this::byline)
                .map(Supplier::get)
                .filter(name -> !name.isEmpty() && !name.contains("://") && name.length() < 200)
                .map(name -> AUTHOR_LABEL.matcher(name).replaceFirst(""))
                .findFirst()
                .orElse("");
    }

    String category() {
        String section = stated("articleSection", "article:section");
        // Some plug-ins join all of a story's categories and tags with commas.
        return section.chars().filter(c -> c == ',').count() > 1 ? section.split(",", 2)[0] : section;
    }

    /** A property of the story in schema.org's terms, or else the content of this {@code meta} element. */
    String stated(String property, String meta) {
        return schema.text(property).isEmpty() ? page.meta(meta) : schema.text(property);
    }

    /** The first picture that stands by the headline, before the text and outside it. */
    String cover() {
        if (text == null || landmarks.headline == Landmarks.NONE) {
            return "";
        }
        PageBlock first = text.parts().get(0);
        PageBlock scope = first.upwards()
                .filter(block -> block.has(landmarks.headline))
                .findFirst()
                .orElse(first);
        return outline.pictures().stream()
                .filter(img -> outline.place(img) <= first.from && outline.place(img) >= landmarks.headline - 1)
                .limit(REACH * 5)
                .filter(img -> standsBeside(img, scope, first) && !isSmall(img))
                .map(StoryHtml::pictureAddress)
                .filter(address -> !address.isEmpty() && !isSitePicture(address))
                .flatMap(address -> Stream.ofNullable(Links.absolute(address, page.base())))
                .findFirst()
                .orElse("");
    }

    String sharedPicture() {
        String address = Links.absolute(page.meta("og:image"), page.base());
        return address == null || isSitePicture(address) ? "" : address;
    }

    /** A name in an element with a class such as "author", by the headline or just below the text. A commenter's is not. */
    private String byline() {
        if (text == null || landmarks.headline == Landmarks.NONE || text.lines().isEmpty()) {
            return "";
        }
        int top = Math.min(text.lines().nextSetBit(0) + 1, landmarks.headline + 3 * REACH);
        int bottom = text.lines().length();
        return IntStream.concat(
                        IntStream.range(landmarks.headline + 1, top),
                        IntStream.range(bottom - 1, Math.min(landmarks.end, bottom + REACH)))
                .mapToObj(outline.lines::get)
                .filter(line -> !line.isProse() && !landmarks.isInComments(line))
                .flatMap(line -> line.nodes().stream().limit(REACH * 2))
                .filter(PageDetails::isInByline)
                .map(node -> AUTHOR_LABEL.matcher(Characters.line(node.text())).replaceFirst(""))
                .filter(name -> name.length() > 3 && NAMES.matcher(name).matches() && name.contains(" "))
                .findFirst()
                .orElse("");
    }

    private static boolean isInByline(TextNode node) {
        return Stream.iterate(node.parentElement(), Objects::nonNull, Element::parent)
                .limit(2)
                .anyMatch(element -> element.attr("rel").equals("author")
                        || Role.words(element).stream().anyMatch(BYLINES::has));
    }

    /** Whether a picture is within {@code scope}, and neither in the text, nor in a link to a page, a byline or the like. */
    private static boolean standsBeside(Element img, PageBlock scope, PageBlock text) {
        for (Element around = img; around != null; around = around.parent()) {
            if (around.equals(scope.element)) {
                return !around.equals(text.element);
            }
            boolean leadsToPage = around.nameIs("a")
                    && around.hasAttr("href")
                    && !around.attr("href").startsWith("#")
                    && !MediaTypes.isImage(around.attr("href"));
            if (around.equals(text.element)
                    || leadsToPage
                    || (Role.of(around).isOutsideStory() && !around.nameIs("noscript"))) {
                return false;
            }
        }
        return false;
    }

    private static boolean isSmall(Element img) {
        int side = ImageVariants.shownSize(img).longSide();
        return (side > 1 && side < 200) || img.hasClass("avatar");
    }

    private static boolean isSitePicture(String address) {
        String path = address.toLowerCase(Locale.ROOT).split("\\?", 2)[0];
        return Decorations.isCertain(address)
                || Decorations.isLikely(address)
                || Stream.of(path.substring(path.lastIndexOf('/') + 1).split("[^a-z]++", -1))
                        .anyMatch(SITE_PICTURES::has);
    }
}
