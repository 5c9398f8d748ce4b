package dev.vestnik.rules;

import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.article.Finding.Level;
import java.util.Locale;

/** Every rule, with the level that it usually has. The ids are part of the public interface. */
public enum Rule {
    EVENT_MALFORMED(Level.REJECTED),
    EVENT_TOO_LARGE(Level.REJECTED),
    EVENT_UNPROCESSABLE(Level.REJECTED),
    LIMIT_EXCEEDED(Level.REJECTED),
    FIELD_MISSING(Level.REJECTED),
    FIELD_INVALID(Level.REJECTED),
    STATUS_UNKNOWN(Level.REJECTED),

    XML_MALFORMED(Level.REJECTED),
    NOT_RSS(Level.REJECTED),
    CHANNEL_INCOMPLETE(Level.REJECTED),
    LOGO_MISSING(Level.REJECTED),
    ESCAPING(Level.FIXED),
    ENCODING(Level.REJECTED),
    WINDOW(Level.WARNING),
    FEED_SIZE(Level.WARNING),
    FEED_UNAVAILABLE(Level.REJECTED),
    ROBOTS(Level.REJECTED),
    WITHDRAWN(Level.WARNING),
    WITHDRAWAL_IGNORED(Level.WARNING),

    TITLE_MISSING(Level.REJECTED),
    TITLE_CAPS(Level.REJECTED),
    TITLE_DOT(Level.FIXED),
    TITLE_NOTE(Level.FIXED),
    TITLE_SOURCE(Level.FIXED),
    TITLE_DATE(Level.FIXED),
    TITLE_LONG(Level.WARNING),

    LINK_INVALID(Level.REJECTED),
    LINK_DUPLICATE(Level.WARNING),
    DATE_INVALID(Level.REJECTED),
    DATE_TOO_FAR(Level.REJECTED),
    DATE_ASSUMED(Level.WARNING),

    TEXT_MISSING(Level.REJECTED),
    TEXT_MARKUP(Level.FIXED),
    TEXT_MEDIA(Level.FIXED),
    TEXT_SOURCE(Level.FIXED),
    TEXT_CONTACT(Level.FIXED),
    TEXT_BOILERPLATE(Level.FIXED),
    TEXT_PAYWALL(Level.FIXED),

    GENRE_UNKNOWN(Level.FIXED),
    GENRE_LENTA_LENGTH(Level.WARNING),
    CATEGORY_MANY(Level.FIXED),
    CATEGORY_UNREGISTERED(Level.WARNING),
    CATEGORY_FILTERED(Level.WARNING),
    IMAGE_SMALL(Level.FIXED),
    MEDIA_INVALID(Level.FIXED),
    TAGS_FEW(Level.REJECTED),
    ELEMENT_INVALID(Level.REJECTED);

    /** Room for a few excerpts and the advice around them. */
    private static final int MESSAGE_LENGTH = 500;

    private final Level level;

    Rule(Level level) {
        this.level = level;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Level level() {
        return level;
    }

    public Finding finding(String message) {
        return finding(level, message);
    }

    public Finding finding(Level as, String message) {
        return new Finding(id(), as, Excerpt.of(message, MESSAGE_LENGTH));
    }
}
