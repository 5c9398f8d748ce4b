package dev.vestnik.clean.title;

import dev.vestnik.clean.WordPatterns;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Removes one kind of prefix or suffix, such as "(VIDEO)" or a date, from a title. It must be set apart by brackets or
 * punctuation: the same words within the sentence are never touched.
 */
final class TitleAffix {
    private static final String BAR = "\\|\\|?|//|::|•|·";
    private static final String BRACKETED = "[(\\[{] ?(?:%1$s)[.!]*+ ?[)\\]}]|(?<![^ ])/(?:%1$s)/";

    private static final String EMOJI = "[\\p{So}\\uFE0F ]{0,8}+";

    /** Matches a dash or a comma. If one begins the rest of the title, the affix is part of the sentence, and stays. */
    private static final Pattern RUNS_ON = Pattern.compile("(?:[—–-] |,)");

    record Cut(String rest, String removed) {}

    private final Pattern head;
    private final Pattern tail;
    private final Pattern linking;

    /**
     * @param body a regular expression for the affix
     * @param afterHead a regular expression for further separators after an affix that begins the title
     * @param beforeTail a regular expression for further separators before an affix that ends the title
     * @param linking words which show that a dash or colon ties the affix into the sentence
     */
    TitleAffix(String body, String afterHead, String beforeTail, Pattern linking) {
        String bracketed = BRACKETED.formatted(body);
        this.head = Pattern.compile("^" + EMOJI + "(?:(?:" + bracketed + ")[:.]?+ ?(?:" + WordPatterns.DASH + " )?|(?:"
                + body + ")(?: ?(?:" + BAR + ") ?|" + afterHead + "))");
        // No separator begins with a letter, and saying so first spares most of the attempts to match.
        this.tail = Pattern.compile("(?![а-яa-z])(?: ?(?:" + bracketed + ")|(?: ?(?:" + BAR
                + ") ?| / |(?<=[.!?…]) |(?<weak>" + beforeTail + "))(?:" + body + "))[.!]*+" + EMOJI + "$");
        this.linking = linking;
    }

    Optional<Cut> cut(String title) {
        Matcher match = head.matcher(title);
        if (match.find()
                && !RUNS_ON.matcher(title).region(match.end(), title.length()).lookingAt()) {
            return Optional.of(new Cut(capitalized(title.substring(match.end())), match.group()));
        }
        match = tail.matcher(title);
        if (match.find()
                && (match.group("weak") == null
                        || !linking.matcher(title).region(0, match.start()).find())) {
            return Optional.of(new Cut(
                    title.substring(0, match.start()).replaceFirst("(?: " + WordPatterns.DASH + "|[,:;|])$", ""),
                    match.group()));
        }
        return Optional.empty();
    }

    /** Capitalises the title's first letter, except in a name such as iPhone. */
    private static String capitalized(String title) {
        int first = 0;
        while (first < title.length() && "«\"“„".indexOf(title.charAt(first)) >= 0) {
            first++;
        }
        if (first == title.length() || (first + 1 < title.length() && Character.isUpperCase(title.charAt(first + 1)))) {
            return title;
        }
        return title.substring(0, first) + Character.toUpperCase(title.charAt(first)) + title.substring(first + 1);
    }
}
