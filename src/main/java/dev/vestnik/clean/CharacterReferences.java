package dev.vestnik.clean;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;
import org.jsoup.parser.Parser;

/**
 * Decodes the character references left in a text. Unlike an HTML parser it insists on the semicolon, so {@code AT&T}
 * and {@code ?a=1&copy=2} stay as they are.
 */
public final class CharacterReferences {

    private static final Pattern REFERENCE =
            Pattern.compile("&(?:amp;)*(#\\d{1,7}|#[xX]\\p{XDigit}{1,6}|[a-zA-Z][a-zA-Z0-9]{1,31});");
    private static final int MOST_ROUNDS = 3;

    private CharacterReferences() {}

    public static String decoded(String text) {
        String decoded = text;
        for (int round = 0; round < MOST_ROUNDS && decoded.indexOf('&') >= 0; round++) {
            decoded = REFERENCE
                    .matcher(decoded)
                    .replaceAll(reference -> Matcher.quoteReplacement(character(reference.group(1))));
        }
        return decoded;
    }

    private static String character(String name) {
        String reference = "&" + name + ";";
        if (name.startsWith("#")) {
            return Parser.unescapeEntities(reference, false);
        }
        return Entities.isNamedEntity(name) ? Entities.getByName(name) : reference;
    }
}
