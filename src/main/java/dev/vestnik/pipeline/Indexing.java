package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.model.Article;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notices a story whose page is not meant for search engines. */
final class Indexing {
    /** In {@code max-image-preview: none}, the word is that directive's value. */
    private static final Pattern NOINDEX =
            Pattern.compile("(?i)(?:^|[\\s,])(?:noindex|(?<!preview\\s{0,3}:\\s{1,3})none)(?=[\\s,]|$)");

    private Indexing() {}

    static Article.@Nullable Noindex noindex(RawFields fields, String link, Findings findings) {
        if (NOINDEX.matcher(requireNonNullElse(fields.get(Text.ROBOTS), "")).find()) {
            findings.add(Rule.PAGE_NOINDEX, "marked-noindex");
            return Article.Noindex.MARKED;
        }
        String canonical = Links.page(requireNonNullElse(fields.get(Text.CANONICAL), ""), link);
        if (canonical != null && !Links.isOnSameSite(canonical, link)) {
            findings.add(Rule.PAGE_NOINDEX, "canonical-elsewhere", canonical);
            return Article.Noindex.CANONICAL_ELSEWHERE;
        }
        return null;
    }
}
