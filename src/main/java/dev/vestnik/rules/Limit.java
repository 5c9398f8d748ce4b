package dev.vestnik.rules;

import dev.vestnik.article.Finding;
import java.util.Locale;

/** The bounds on input. Each lies well above what newsrooms send, and well below what would endanger a replica. */
public enum Limit {
    RECORD_BYTES(10 * 1024 * 1024, "bytes in one record"),
    EVENTS(10_000, "events in one record"),
    JSON_DEPTH(100, "levels of JSON nesting"),
    JSON_TOKENS(500_000, "JSON tokens in one event"),
    MARKUP_DEPTH(400, "levels of HTML or XML nesting"),
    FEED_ITEMS(100_000, "items in one RSS file"),
    TAGS(50_000, "tags in one text or RSS item"),
    SHORTCODES(200, "shortcodes in one paragraph"),
    TEXT_LENGTH(1_500_000, "characters in one text, inline pictures aside"),
    PARAGRAPHS(20_000, "paragraphs in one text"),
    LINE_LENGTH(4_000, "characters in an id, title, name or address"),
    LIST_LENGTH(500, "media, tags or links of one kind in an article"),
    ENTRIES(10_000, "entries in one broadcast"),
    JOURNAL_BYTES(1_000_000, "bytes in one cleaned article");

    /** Abandons an event that is past a limit, from however deep in a parser. */
    public static final class Exceeded extends RuntimeException {
        private final Limit limit;

        private Exceeded(Limit limit) {
            super(limit.name(), null, false, false);
            this.limit = limit;
        }

        public Finding finding() {
            return limit.finding();
        }
    }

    private final int most;
    private final String unit;

    Limit(int most, String unit) {
        this.most = most;
        this.unit = unit;
    }

    public int most() {
        return most;
    }

    /** Throws {@link Exceeded} if the amount is past this limit. */
    public void enforce(long amount) {
        if (amount > most) {
            throw new Exceeded(this);
        }
    }

    public Finding finding() {
        Rule rule = this == RECORD_BYTES || this == JOURNAL_BYTES ? Rule.EVENT_TOO_LARGE : Rule.LIMIT_EXCEEDED;
        return rule.finding(String.format(Locale.ROOT, "over the limit of %,d %s", most, unit));
    }
}
