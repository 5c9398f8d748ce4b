package dev.vestnik.check.deep;

import dev.vestnik.connector.page.data.SchemaOrg;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.model.RobotsDirectives;
import dev.vestnik.support.Excerpt;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of a page, so that thousands fit in memory.
 *
 * @param headings its {@code <title>}, and then each {@code <h1>}
 * @param times when it says that its story was published, as it spells that
 */
record PageView(
        String address,
        List<String> headings,
        Letters body,
        List<String> times,
        boolean isNoindex,
        @Nullable String canonical) {
    private static final int MOST_KEPT = 10;
    private static final int LONGEST_KEPT = 500;

    /** How themes without structured data mark a story's time. Any other {@code <time>} may be a comment's. */
    private static final String MARKED_TIMES = "time[pubdate], time.published, .wp-block-post-date time";

    static PageView of(WebPage page) {
        Document document = page.document();
        return new PageView(
                page.address(),
                kept(Stream.concat(Stream.of(document.title()), document.select("h1").eachText().stream())),
                Letters.of(document.body().text()),
                times(page),
                new RobotsDirectives(page.robots()).excludeAnOutlet(),
                page.link("canonical"));
    }

    boolean isHeaded(Letters title) {
        return headings.stream().anyMatch(heading -> Letters.of(heading).contain(title));
    }

    /** Whether a reader sees the title. The {@code <title>} counts only where no {@code <h1>} says otherwise. */
    boolean shows(Letters title) {
        return body.contain(title) || (headings.size() == 1 && isHeaded(title));
    }

    private static List<String> times(WebPage page) {
        List<String> inData = kept(Stream.of(
                        new SchemaOrg(page, page.document().title()).text("datePublished"),
                        page.meta("article:published_time"))
                .filter(time -> !time.isEmpty()));
        return inData.isEmpty() ? kept(page.document().select(MARKED_TIMES).eachAttr("datetime").stream()) : inData;
    }

    private static List<String> kept(Stream<String> texts) {
        return texts.limit(MOST_KEPT)
                .map(text -> Excerpt.of(text, LONGEST_KEPT))
                .toList();
    }
}
