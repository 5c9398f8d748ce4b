package dev.vestnik.source;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of an event's {@code type} field, in any spelling: {@code article.deleted}, {@code LiveEntryRemoved}. The
 * last noun says what the event is about ({@code topic}), so {@code article.comment.deleted} withdraws no story.
 */
public record EventType(Topic topic, boolean withdraws) {
    public enum Topic {
        ARTICLE,
        ENTRY,
        /** The event has no type, or its type does not say whether it is about an article or a live entry. */
        UNSAID,
        OTHER
    }

    private static final int LONGEST = 200;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]++|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern ARTICLE = Pattern.compile("articles?|story|stories|posts?|news");
    private static final Pattern ENTRY = Pattern.compile("(?:live)?(?:entry|entries)");
    private static final Pattern REMOVAL = Pattern.compile("delet(?:e|ed|ion)|remov(?:e|ed|al)|withdraw(?:n|al)?"
            + "|(?:unpublish|depublish|trash|retract|destroy)(?:ed)?|(?:archive|purge|revoke)d?|hide|hidden"
            + "|cancel(?:l?ed)?|takedown|tombstone");
    private static final Pattern FILLER = Pattern.compile("|v?\\d++|event|item|record|document|publication|was|"
            + "soft|hard|force|permanently|(?:create|update|change|save)d?|(?:publish|edit)(?:ed)?");

    public static EventType of(@Nullable String type) {
        if (type != null && type.length() > LONGEST) {
            return new EventType(Topic.OTHER, false);
        }
        Topic topic = Topic.UNSAID;
        boolean removes = false;
        for (String given : BETWEEN_WORDS.split(requireNonNullElse(type, ""), -1)) {
            String word = given.toLowerCase(Locale.ROOT);
            if (REMOVAL.matcher(word).matches()) {
                removes = true;
            } else if (!FILLER.matcher(word).matches()) {
                topic = ENTRY.matcher(word).matches()
                        ? Topic.ENTRY
                        : ARTICLE.matcher(word).matches() ? Topic.ARTICLE : Topic.OTHER;
            }
        }
        return new EventType(topic, removes && topic != Topic.OTHER);
    }
}
