package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.model.Article;
import dev.vestnik.model.RobotsDirectives;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import org.jspecify.annotations.Nullable;

/** Notices a story whose page is not meant for search engines. */
final class Indexing {
    private Indexing() {}

    /** Why Google is not to index the page; null if it may. A page that is closed to Yandex alone only gets a warning. */
    static Article.@Nullable Noindex noindex(RawFields fields, String link, Findings findings) {
        RobotsDirectives robots = new RobotsDirectives(requireNonNullElse(fields.get(Text.ROBOTS), ""));
        if (robots.excludeGoogle()) {
            findings.add(Rule.PAGE_NOINDEX, "marked-noindex");
            return Article.Noindex.MARKED;
        }
        if (robots.excludeYandex()) {
            findings.add(Rule.PAGE_NOINDEX, "marked-noindex-yandex");
        }
        String canonical = Links.page(requireNonNullElse(fields.get(Text.CANONICAL), ""), link);
        if (canonical != null && !Links.isOnSameSite(canonical, link)) {
            findings.add(Rule.PAGE_NOINDEX, "canonical-elsewhere", canonical);
            return Article.Noindex.CANONICAL_ELSEWHERE;
        }
        return null;
    }
}
