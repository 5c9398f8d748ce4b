package dev.vestnik.source;

import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The warnings that PHP prints before a site's JSON, where a plug-in is at fault and errors are displayed. */
public final class PhpOutput {
    private static final Pattern WARNING = Pattern.compile(
            "\\s*+(?:<br ?/?>\\s*+|<b>|<font[^>]*+>|PHP )*+(?:Warning|Notice|Deprecated|Strict Standards)\\b");
    private static final Pattern JSON_START = Pattern.compile("(?<=[\\n>])(?:\\[\\s*+[{\\]]|\\{\\s*+\")");
    private static final int LONGEST = 100_000;

    private PhpOutput() {}

    /** The length of the PHP warnings that come before the JSON in this text; 0 if there are none. */
    public static int lengthIn(String text) {
        int reach = Math.min(text.length(), LONGEST);
        if (!WARNING.matcher(text).region(0, reach).lookingAt()) {
            return 0;
        }
        Matcher json = JSON_START.matcher(text).region(0, reach);
        return json.find() ? json.start() : 0;
    }

    public static Finding finding(String output) {
        return Rule.EVENT_MALFORMED.finding(
                Finding.Level.WARNING,
                "php-output",
                output.replaceAll("<[^<>]*+>", "").strip());
    }
}
