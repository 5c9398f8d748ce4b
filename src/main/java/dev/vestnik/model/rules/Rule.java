package dev.vestnik.model.rules;

import dev.vestnik.model.Finding;
import dev.vestnik.model.Finding.Level;
import dev.vestnik.model.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule, with the level that it usually has. The ids are part of the public interface. Those that several classes
 * report are the constants here; a rule for the body may declare its own.
 */
public final class Rule {
    private static final List<Rule> SHARED = new ArrayList<>();

    public static final Rule EVENT_MALFORMED = shared(rejection("event-malformed"));
    public static final Rule EVENT_TOO_LARGE = shared(rejection("event-too-large"));
    public static final Rule EVENT_UNPROCESSABLE = shared(rejection("event-unprocessable"));
    public static final Rule LIMIT_EXCEEDED = shared(rejection("limit-exceeded"));
    public static final Rule FIELD_MISSING = shared(rejection("field-missing"));
    public static final Rule FIELD_INVALID = shared(rejection("field-invalid"));
    public static final Rule STATUS_UNKNOWN = shared(rejection("status-unknown"));

    public static final Rule STORY_UNAVAILABLE = shared(rejection("story-unavailable"));
    public static final Rule XML_MALFORMED = shared(rejection("xml-malformed"));
    public static final Rule NOT_RSS = shared(rejection("not-rss"));
    public static final Rule NOT_SITEMAP = shared(rejection("not-sitemap"));
    public static final Rule CHANNEL_INCOMPLETE = shared(rejection("channel-incomplete"));
    public static final Rule LOGO_MISSING = shared(rejection("logo-missing"));
    public static final Rule LOGO_INVALID = shared(rejection("logo-invalid"));
    public static final Rule ESCAPING = shared(fix("escaping"));
    public static final Rule ENCODING = shared(rejection("encoding"));
    public static final Rule WINDOW = shared(warning("window"));
    public static final Rule FEED_SIZE = shared(warning("feed-size"));
    public static final Rule FEED_UNAVAILABLE = shared(rejection("feed-unavailable"));
    public static final Rule ROBOTS = shared(rejection("robots"));
    public static final Rule HOST_SKIPPED = shared(warning("host-skipped"));
    public static final Rule NOT_CHECKED = shared(warning("not-checked"));
    public static final Rule WITHDRAWN = shared(warning("withdrawn"));
    public static final Rule WITHDRAWAL_IGNORED = shared(warning("withdrawal-ignored"));

    public static final Rule TITLE_MISSING = shared(rejection("title-missing"));
    public static final Rule TITLE_CAPS = shared(rejection("title-caps"));
    public static final Rule TITLE_DOT = shared(optionalFix("title-dot"));
    public static final Rule TITLE_NOTE = shared(optionalFix("title-note"));
    public static final Rule TITLE_SOURCE = shared(optionalFix("title-source"));
    public static final Rule TITLE_DATE = shared(optionalFix("title-date"));
    public static final Rule TITLE_LONG = shared(warning("title-long"));

    public static final Rule LINK_INVALID = shared(rejection("link-invalid"));
    public static final Rule LINK_DUPLICATE = shared(warning("link-duplicate"));
    public static final Rule LINK_TRACKING = shared(warning("link-tracking"));
    public static final Rule PAGE_UNAVAILABLE = shared(rejection("page-unavailable"));
    public static final Rule PAGE_DIFFERS = shared(warning("page-differs"));
    public static final Rule PAGE_NOINDEX = shared(warning("page-noindex"));
    public static final Rule PAGE_SELECTOR = shared(warning("page-selector"));
    public static final Rule DATE_INVALID = shared(rejection("date-invalid"));
    public static final Rule DATE_TOO_FAR = shared(rejection("date-too-far"));
    public static final Rule DATE_ASSUMED = shared(warning("date-assumed"));

    public static final Rule TEXT_MISSING = shared(rejection("text-missing"));
    public static final Rule TEXT_TEASER = shared(warning("text-teaser"));
    public static final Rule TEXT_SHORT = shared(warning("text-short"));
    public static final Rule TEXT_MARKUP = shared(fix("text-markup"));
    public static final Rule TEXT_MEDIA = shared(optionalFix("text-media"));
    public static final Rule TEXT_SOURCE = shared(optionalFix("text-source"));
    public static final Rule TEXT_BOILERPLATE = shared(optionalFix("text-boilerplate"));
    public static final Rule TEXT_PAYWALL = shared(fix("text-paywall"));

    public static final Rule GENRE_UNKNOWN = shared(fix("genre-unknown"));
    public static final Rule GENRE_LENTA_LENGTH = shared(warning("genre-lenta-length"));
    public static final Rule CATEGORY_MANY = shared(fix("category-many"));
    public static final Rule CATEGORY_UNREGISTERED = shared(warning("category-unregistered"));
    public static final Rule CATEGORY_FILTERED = shared(warning("category-filtered"));
    public static final Rule IMAGE_SMALL = shared(optionalFix("image-small"));
    public static final Rule IMAGE_UNAVAILABLE = shared(rejection("image-unavailable"));
    public static final Rule IMAGE_TYPE = shared(rejection("image-type"));
    public static final Rule IMAGE_DECORATION = shared(optionalFix("image-decoration"));
    public static final Rule AUTHOR_INVALID = shared(optionalFix("author-invalid"));
    public static final Rule MEDIA_INVALID = shared(fix("media-invalid"));
    public static final Rule TAGS_FEW = shared(rejection("tags-few"));
    public static final Rule ELEMENT_INVALID = shared(rejection("element-invalid"));

    private final String id;
    private final Level level;
    private final boolean isOptional;

    private Rule(String id, Level level, boolean isOptional) {
        this.id = id;
        this.level = level;
        this.isOptional = isOptional;
    }

    public static Rule rejection(String id) {
        return new Rule(id, Level.REJECTED, false);
    }

    public static Rule fix(String id) {
        return new Rule(id, Level.FIXED, false);
    }

    public static Rule optionalFix(String id) {
        return new Rule(id, Level.FIXED, true);
    }

    public static Rule warning(String id) {
        return new Rule(id, Level.WARNING, false);
    }

    public static List<Rule> shared() {
        return List.copyOf(SHARED);
    }

    private static Rule shared(Rule rule) {
        SHARED.add(rule);
        return rule;
    }

    public String id() {
        return id;
    }

    public boolean isOptional() {
        return isOptional;
    }

    public Level level() {
        return level;
    }

    public Finding finding(String key, @Nullable Object... arguments) {
        return finding(level, key, arguments);
    }

    public Finding finding(Level as, String key, @Nullable Object... arguments) {
        return new Finding(id, as, Message.of(key, arguments));
    }

    public Finding finding(Message text) {
        return new Finding(id, level, text);
    }
}
