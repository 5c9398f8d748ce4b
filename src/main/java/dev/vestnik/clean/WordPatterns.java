package dev.vestnik.clean;

import dev.vestnik.model.rules.WordList;
import java.util.regex.Pattern;

/** Builds the rules' regular expressions from word lists. They all see text whose white space is single spaces. */
public final class WordPatterns {
    /** A regular expression for the start of a word in any script: no letter or digit comes before it. */
    public static final String START = "(?<![\\p{L}\\d])";

    public static final String END = "(?![\\p{L}\\d])";

    public static final String DASH = "(?:[—–]|--?)";

    public static final Pattern ADDRESS = Pattern.compile("https?://\\S++");

    private WordPatterns() {}

    public static String anyOf(String file, String list) {
        return WordList.named(file, list).regex();
    }

    /** Finds a word that begins with any entry of the list. */
    public static Pattern stems(String file, String list) {
        return Pattern.compile(START + anyOf(file, list));
    }

    /** Matches a publisher's name, with or without quotation marks. */
    public static String publisher(HouseStyle style) {
        String name = WordList.of(style.phrases().publisherNames()).regex();
        return "(?:[«\"“„]" + name + "[»\"”“]|" + name + ")";
    }
}
