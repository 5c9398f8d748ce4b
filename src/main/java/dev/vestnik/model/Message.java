package dev.vestnik.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.support.Excerpt;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The text of a finding: a key of the bundle {@code messages}, and its arguments. For example, the key {@code removed} with
 * the argument {@code Photo} is worded from the line <code>finding.removed=removed "{0}"</code>.
 *
 * @param arguments each a string, or a message of its own; strings are short and on one line
 */
public record Message(String key, List<Object> arguments) {
    private static final String PREFIX = "finding.";
    private static final String PLAIN = "";

    /** The most characters in a message: enough for a few excerpts and the advice around them. */
    private static final int LONGEST = 500;

    private static final ResourceBundle ENGLISH = bundle(Locale.ENGLISH);

    private static final Map<String, String> WORDINGS = ENGLISH.keySet().stream()
            .filter(key -> key.startsWith(PREFIX))
            .collect(toMap(key -> key.substring(PREFIX.length()), ENGLISH::getString));

    /** Makes a message and truncates its arguments, to {@link Excerpt#QUOTE_LENGTH} where the wording quotes them. */
    public static Message of(String key, @Nullable Object... arguments) {
        String wording = requireNonNull(WORDINGS.get(key), key);
        Object[] bounded = new Object[arguments.length];
        for (int i = 0; i < arguments.length; i++) {
            int longest = wording.contains("\"{" + i + "}\"") ? Excerpt.QUOTE_LENGTH : LONGEST;
            bounded[i] =
                    arguments[i] instanceof Message part ? part : Excerpt.of(String.valueOf(arguments[i]), longest);
        }
        return new Message(key, List.of(bounded));
    }

    /** Text that is the same in every language: a parser's own words, or what an earlier release stored. */
    public static Message plain(@Nullable String text) {
        return new Message(PLAIN, List.of(Excerpt.of(String.valueOf(text), LONGEST)));
    }

    public static ResourceBundle bundle(Locale language) {
        return ResourceBundle.getBundle(
                "messages",
                language,
                ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES));
    }

    /** Whether the bundle has this key and all nested ones. False for plain text, or a key of a later release. */
    public boolean hasWording() {
        return WORDINGS.containsKey(key)
                && arguments.stream()
                        .allMatch(part ->
                                !(part instanceof Message inner) || inner.key.equals(PLAIN) || inner.hasWording());
    }

    public String english() {
        return worded(WORDINGS::get);
    }

    public String in(ResourceBundle language) {
        return worded(
                name -> language.containsKey(PREFIX + name) ? language.getString(PREFIX + name) : WORDINGS.get(name));
    }

    private String worded(Function<String, @Nullable String> wordings) {
        String wording = requireNonNullElse(wordings.apply(key), "{0}");
        StringBuilder text = new StringBuilder();
        int at = 0;
        for (int gap = wording.indexOf('{'); gap >= 0; gap = wording.indexOf('{', at)) {
            int index = wording.charAt(gap + 1) - '0';
            Object argument = index < arguments.size() ? arguments.get(index) : "";
            text.append(wording, at, gap).append(argument instanceof Message part ? part.worded(wordings) : argument);
            at = gap + "{0}".length();
        }
        text.append(wording, at, wording.length());
        return text.length() <= LONGEST ? text.toString() : text.substring(0, LONGEST) + "…";
    }
}
