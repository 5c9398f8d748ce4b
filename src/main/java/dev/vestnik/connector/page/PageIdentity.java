package dev.vestnik.connector.page;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.page.data.SchemaOrg;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.connector.page.data.WordSequences;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.TextLine;
import dev.vestnik.model.Page;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Compares a page's headline, address and date with a story's. None of these proves that the page still has the story's
 * text, since a notice keeps them all.
 *
 * @param ownTitles the titles that the page gives itself, as in {@code <title>}
 */
record PageIdentity(
        WebPage page,
        SchemaOrg schema,
        PageOutline outline,
        Landmarks landmarks,
        List<String> ownTitles,
        StoryHints hints) {
    private static final double LEAST_SHARE_OF_TITLE = 0.7;

    boolean hasHeadline() {
        return landmarks.headline != Landmarks.NONE;
    }

    /** Whether the page is headed with the story's title, or one like it. A title in a list of news does not count. */
    boolean hasTitle() {
        return isHeadedByTitle() || shareInOwnTitles() >= LEAST_SHARE_OF_TITLE;
    }

    /** Whether the page has every word of the title. The title may have the site's name added. */
    boolean hasWholeTitle() {
        return shareInOwnTitles() == 1 || (isHeadedByTitle() && headline().shareIn(title()) == 1);
    }

    boolean hasSameHeadline() {
        return isHeadedByTitle() && headline().likeness(title()) == 1;
    }

    boolean isRedirected() {
        return !path(page.address()).equals(path(hints.link()));
    }

    /** Whether the page calls itself an article, at the story's address. */
    boolean namesLink() {
        return (schema.hasStory() || page.meta("og:type").equals("article"))
                && Stream.of(page.link("canonical"), Links.page(page.meta("og:url"), page.base()))
                        .anyMatch(own -> own != null && Page.identity(own).equals(Page.identity(hints.link())));
    }

    /** Whether the page's markup has the story's time of publication, to the minute. */
    boolean hasDate() {
        Instant date = hints.publishedAt();
        Stream<String> shown = page.document().select("time[datetime]").stream().map(time -> time.attr("datetime"));
        return date != null
                && Stream.concat(ownDates(), shown)
                        .flatMap(PageIdentity::instant)
                        .anyMatch(stated -> Duration.between(stated, date).abs().toMinutes() == 0);
    }

    boolean hasOtherDate() {
        return hints.publishedAt() != null
                && !hasDate()
                && ownDates().flatMap(PageIdentity::instant).findAny().isPresent();
    }

    private Stream<String> ownDates() {
        return Stream.of(schema.text("datePublished"), page.meta("article:published_time"));
    }

    private boolean isHeadedByTitle() {
        if (!landmarks.hasTitle) {
            return false;
        }
        TextLine line = outline.lines.get(landmarks.headline);
        return line.headingLevel() == 1
                || (!line.isLink()
                        && (line.headingLevel() > 0
                                || outline.lines.stream().noneMatch(other -> other.headingLevel() == 1)));
    }

    private double shareInOwnTitles() {
        return ownTitles.stream()
                .mapToDouble(own -> title().shareIn(WordSequences.ofWords(own)))
                .max()
                .orElse(0);
    }

    private WordSequences title() {
        return WordSequences.ofWords(hints.title());
    }

    private WordSequences headline() {
        return WordSequences.ofWords(outline.text(landmarks.headline));
    }

    /** A date without a zone is not compared, since it may be hours off. */
    private static Stream<Instant> instant(String text) {
        try {
            return Stream.of(OffsetDateTime.parse(text.strip()).toInstant());
        } catch (DateTimeParseException e) {
            return Stream.empty();
        }
    }

    /** The address without its scheme, its host and a final slash. */
    private static String path(String address) {
        return Page.identity(address).replaceAll("^[^/]*+|/$", "");
    }
}
