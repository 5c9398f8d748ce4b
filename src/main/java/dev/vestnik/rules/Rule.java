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
    ENCODING(Level.REJECTED),
    WINDOW(Level.WARNING),
    FEED_SIZE(Level.WARNING),

    TITLE_MISSING(Level.REJECTED),

    LINK_INVALID(Level.REJECTED),
    LINK_DUPLICATE(Level.WARNING),
    DATE_INVALID(Level.REJECTED),
    DATE_TOO_FAR(Level.REJECTED),

    TEXT_MISSING(Level.REJECTED),
    TEXT_MARKUP(Level.FIXED),
    TEXT_MEDIA(Level.FIXED),

    GENRE_UNKNOWN(Level.FIXED),
    CATEGORY_MANY(Level.FIXED),
    IMAGE_SMALL(Level.FIXED),
    MEDIA_INVALID(Level.FIXED),
    TAGS_FEW(Level.REJECTED);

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
