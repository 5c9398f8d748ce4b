package dev.vestnik.connector.page;

import static java.util.stream.Collectors.joining;

import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.connector.page.outline.TextLine;
import dev.vestnik.model.rules.WordList;
import java.util.BitSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * What gives a notice away, whatever story it stands in for: its usual wordings, and a field for a password.
 *
 * @param title the story's title. If that tells of a removal or an outage itself, so may the story's text.
 * @param text what the page has for a text; null if it has none
 */
record NoticeSigns(
        PageOutline outline,
        Landmarks landmarks,
        String title,
        @Nullable StoryText text) {
    private static final WordList STATES = WordList.named("notices", "states");
    private static final WordList WALLS = WordList.named("notices", "walls");
    private static final WordList OUTAGES = WordList.named("notices", "outages");
    private static final WordList BROWSER_CHECKS = WordList.named("notices", "browser-checks");

    /** A sentence such as "Sorry, this story has been removed". */
    private static final Pattern REMOVAL = Pattern.compile("(?m)(?:^|[.!] )(?:"
            + WordList.named("notices", "openings").regex() + "[,!]? ){0,4}"
            + WordList.named("notices", "subjects").regex() + "(?!\\p{L})[^.!?\\n]{0,60}?" + STATES.regex());

    private static final Set<String> BESIDE_STORY = Set.of("aside", "footer", "header", "nav");

    /** A form stands within this many lines of the headline, or of the text's end. */
    private static final int REACH = 5;

    private static final int LINES_BELOW_HEADLINE = 15;

    /** Whether the words say that the story is removed, or that the reader must log in. */
    boolean tellsOfRemoval(String words) {
        return (REMOVAL.matcher(words).find() && !STATES.beginsWordIn(title, 0, title.length())) || has(WALLS, words);
    }

    /** Like {@link #tellsOfRemoval}, for words after a story's lead. There a paragraph's later sentence may be the news. */
    boolean interruptsStory(String words) {
        return has(WALLS, words) || words.lines().anyMatch(line -> tellsOfRemoval(line.split("\\. ", 2)[0]));
    }

    /** Whether the words tell of maintenance or of a browser check, which both pass. */
    boolean tellsOfOutage(String words) {
        return has(OUTAGES, words) || tellsOfBrowserCheck(words);
    }

    boolean tellsOfBrowserCheck(String words) {
        return has(BROWSER_CHECKS, words);
    }

    /** The headline and the lines below it. A notice may stand there and yet be too short to be taken for the text. */
    String linesBelowHeadline() {
        return IntStream.range(Math.max(0, landmarks.headline), landmarks.end)
                .mapToObj(outline.lines::get)
                .filter(line -> !line.isLink() && !landmarks.isInComments(line))
                .limit(LINES_BELOW_HEADLINE)
                .map(TextLine::text)
                .collect(joining("\n"));
    }

    /** Whether a password is asked for where the text is. A form for commenters, or in a menu, does not count. */
    boolean hasLoginForm() {
        return outline.passwordFields().stream().anyMatch(this::standsAtText);
    }

    private boolean standsAtText(Element field) {
        int place = outline.place(field);
        BitSet lines = text == null ? new BitSet() : text.lines();
        int start = !lines.isEmpty() && lines.nextSetBit(0) < place ? lines.previousSetBit(place) : landmarks.headline;
        if (place <= landmarks.headline || place > landmarks.end || place - start > REACH + 1) {
            return false;
        }
        // The form must lie in the story's own block: the smallest one that has the headline and the text.
        int top = landmarks.headline == Landmarks.NONE ? start : landmarks.headline;
        PageBlock own = start < 0
                ? outline.root
                : outline.lines
                        .get(start)
                        .block()
                        .upwards()
                        .filter(block -> block.has(top) && !block.isTextElement())
                        .findFirst()
                        .orElse(outline.root);
        for (Element around : field.parents()) {
            if (around.equals(own.element)) {
                return true;
            }
            if (BESIDE_STORY.contains(around.normalName()) || Role.of(around) == Role.COMMENTS) {
                return false;
            }
        }
        return false;
    }

    private boolean has(WordList phrases, String words) {
        return phrases.beginsWordIn(words, 0, words.length()) && !phrases.occursIn(title, 0);
    }
}
