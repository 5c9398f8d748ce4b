package dev.vestnik.app.cli;

import static java.util.Objects.requireNonNull;

import dev.vestnik.app.config.Settings;
import dev.vestnik.connector.Connector;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.desk.preview.Preview;
import dev.vestnik.model.Finding;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.window.Placement;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says how many of a site's stories would go out now, and why the others would not. */
final class Forecast {
    private static final int MOST_POSTS = 100;

    private Forecast() {}

    /** Polls the site once and counts the results. For WordPress, only the first posts are read. */
    static String of(Settings settings) throws InterruptedException {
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
        boolean isPart;
        try {
            long most = site.source().format() == SourceFormat.WORDPRESS ? MOST_POSTS : Long.MAX_VALUE;
            isPart = !preview.poll(site.source(), requireNonNull(site.poll()), most);
        } catch (SiteFault e) {
            return "A first poll failed: " + e.getMessage() + ".\n";
        }
        List<Placement> exported = preview.finish().rendered().exported();
        exported.forEach(story -> causes.remove(story.key().id()));
        int all = exported.size() + causes.size();
        if (all == 0) {
            return "It has published nothing in the last 8 days, so the feed will be empty until it does.\n";
        }

        StringBuilder text = new StringBuilder(
                "%s of its %s%s stories would go out.\n".formatted(exported.size(), isPart ? "newest " : "", all));
        causes.values().stream()
                .collect(Collectors.groupingBy(Finding::rule, LinkedHashMap::new, Collectors.toList()))
                .forEach((rule, findings) -> text.append("  %s would not (%s): %s\n"
                        .formatted(findings.size(), rule, findings.get(0).message())));
        return text.toString();
    }
}
