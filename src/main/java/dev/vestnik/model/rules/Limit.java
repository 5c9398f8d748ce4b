package dev.vestnik.model.rules;

import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import java.util.Locale;

/** The bounds on input. Each lies well above what newsrooms send, and well below what would endanger a replica. */
public enum Limit {
    RECORD_BYTES(10 * 1024 * 1024),
    EVENTS(10_000),
    JSON_DEPTH(100),
    JSON_TOKENS(500_000),
    MARKUP_DEPTH(400),
    FEED_ITEMS(100_000),
    TAGS(50_000),
    SHORTCODES(200),
    TEXT_LENGTH(1_500_000),
    PARAGRAPHS(20_000),
    LINE_LENGTH(4_000),
    LIST_LENGTH(500),
    ENTRIES(10_000),
    PAGE_BYTES(5 * 1024 * 1024),
    PAGE_TAGS(100_000),
    JOURNAL_BYTES(1_000_000);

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

    Limit(int most) {
        this.most = most;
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
        return rule.finding(
                "over-limit",
                String.format(Locale.ROOT, "%,d", most),
                Message.of("limit." + name().toLowerCase(Locale.ROOT)));
    }
}
