package dev.vestnik.app.init;

import static java.util.Objects.requireNonNull;

import dev.vestnik.app.config.Settings;
import dev.vestnik.connector.Connector;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.desk.preview.Preview;
import dev.vestnik.model.Article;
import dev.vestnik.model.Finding;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.support.Excerpt;
import dev.vestnik.window.Placement;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Says how many of a site's stories would go out now, and why the others would not.
 *
 * @param isHopeless whether the site has stories and none would go out
 */
public record Forecast(String text, boolean isHopeless) {
    private static final int MOST_POSTS = 100;

    private static final int MOST_PAGES = 30;
    private static final int EXCERPTS = 2;
    private static final int EXCERPT_LENGTH = 160;

    /** Polls the site once and counts the results. Of WordPress's posts and of pages, only the first are read. */
    public static Forecast of(Settings settings) throws InterruptedException {
        Map<String, Finding> causes = new LinkedHashMap<>();
        Preview preview = new Preview(settings.mainFeed(), Instant.now(), true, note -> {
            Finding finding = note.finding();
            if (finding.level() != Finding.Level.FIXED) {
                String story = note.id().isEmpty() ? "#" + causes.size() : note.id();
                // The first rejection explains a story best, and otherwise the last word on it.
                causes.merge(story, finding, (earlier, later) -> earlier.rejects() ? earlier : later);
            }
        });
        Connector site = settings.connectors().get(0);
        SourceFormat format = site.source().format();
        boolean isPart = false;
        String failure = "";
        try {
            long most = format == SourceFormat.WORDPRESS
                    ? MOST_POSTS
                    : format == SourceFormat.PAGES ? MOST_PAGES : Long.MAX_VALUE;
            isPart = !preview.poll(site.source(), requireNonNull(site.poll()), most);
        } catch (SiteFault e) {
            failure = "A first poll failed: " + e.getMessage() + ".\n";
        }
        List<Placement> exported = preview.finish().rendered().exported();
        exported.forEach(story -> causes.remove(story.key().id()));
        int all = exported.size() + causes.size();
        if (all == 0) {
            // A source of pages has a feed that was just read, so its poll can only have failed on the stories' pages.
            return failure.isEmpty()
                    ? new Forecast(
                            "It has published nothing in the last 8 days, so the feed will be empty until it does.\n",
                            false)
                    : new Forecast(failure, format == SourceFormat.PAGES);
        }

        StringBuilder text = new StringBuilder(failure
                + "%s of its %s%s stories would go out.\n".formatted(exported.size(), isPart ? "newest " : "", all));
        causes.values().stream()
                .collect(Collectors.groupingBy(Finding::rule, LinkedHashMap::new, Collectors.toList()))
                .forEach((rule, findings) -> text.append("  %s would not (%s): %s\n"
                        .formatted(findings.size(), rule, findings.get(0).message())));
        if (format == SourceFormat.PAGES) {
            exported.stream()
                    .limit(EXCERPTS)
                    .forEach(story ->
                            text.append(excerpt(requireNonNull(story.listing()).article())));
        }
        return new Forecast(text.toString(), exported.isEmpty());
    }

    /** A story's title and both ends of its text, by which the user can tell whether the right text was found. */
    private static String excerpt(Article story) {
        String text = story.text();
        return "\n%s\n  %s\n  Begins: %s\n  Ends:   %s\n"
                .formatted(
                        Excerpt.of(story.title(), EXCERPT_LENGTH),
                        story.link(),
                        Excerpt.of(text, EXCERPT_LENGTH),
                        (text.length() > EXCERPT_LENGTH ? "…" : "")
                                + Excerpt.of(
                                        text.substring(Math.max(0, text.length() - EXCERPT_LENGTH)), EXCERPT_LENGTH));
    }
}
