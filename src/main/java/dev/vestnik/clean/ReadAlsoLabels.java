package dev.vestnik.clean;

import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises the words with which a site invites its reader to other stories. */
public final class ReadAlsoLabels {
    /** A regular expression for the words of a link that ends a teaser, such as "Read more". */
    public static final String MORE = WordList.named("widgets", "more")
            .plus(WordList.named("widgets", "more-in-full").entries())
            .regex();

    private static final WordList HEADINGS = WordList.named("read-also", "headings");
    private static final WordList LABELS = WordList.named("read-also", "labels");
    private static final WordList VERBS = WordList.named("read-also", "verbs");
    private static final Map<List<String>, ReadAlsoLabels> BY_ADDITIONS = new ConcurrentHashMap<>();
    private static final int MOST_SIGNS = 4;

    /**
     * A label at the start of a text.
     *
     * @param end the index in the text just after the label
     * @param isSetApart whether punctuation or the text's end follows its words
     * @param needsLinks whether it is a label only if links follow, as its words could also open a normal sentence
     */
    public record Label(int end, boolean isSetApart, boolean needsLinks) {}

    private final WordList certain;
    private final WordList known;
    private final Pattern pattern;

    private ReadAlsoLabels(List<String> additions) {
        certain = LABELS.plus(additions);
        known = certain.plus(HEADINGS.entries());
        pattern = Pattern.compile("[^\\p{L}\\d«\"—–-]{0," + MOST_SIGNS + "}+(?:(?<words>" + known.regex() + ")"
                + WordPatterns.END
                + "(?<stop> ?(?:[:>→»]++|[.…!]++$|$))|(?<loose>(?:" + known.regex() + "|" + VERBS.regex()
                + ")(?: [^ :.!?,]++){0,6}+ ?:)|" + known.regex() + WordPatterns.END + ") ?(?:" + WordPatterns.DASH
                + " )?");
    }

    public static ReadAlsoLabels of(HouseStyle style) {
        return BY_ADDITIONS.computeIfAbsent(style.phrases().readAlso(), ReadAlsoLabels::new);
    }

    public @Nullable Label at(String text, int from) {
        boolean mayBeOne = false;
        for (int at = from; at <= from + MOST_SIGNS && !mayBeOne; at++) {
            mayBeOne = known.beginsAt(text, at) || VERBS.beginsAt(text, at);
        }
        Matcher found = mayBeOne ? pattern.matcher(text).region(from, text.length()) : null;
        if (found == null || !found.lookingAt()) {
            return null;
        }
        boolean isSetApart = found.group("stop") != null;
        boolean needsLinks = isSetApart ? !certain.has(found.group("words")) : found.group("loose") != null;
        return new Label(found.end(), isSetApart, needsLinks);
    }

    public boolean isWhole(String text) {
        Label label = at(text, 0);
        return label != null && label.end() == text.length();
    }
}
