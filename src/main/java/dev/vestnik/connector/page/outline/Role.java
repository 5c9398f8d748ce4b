package dev.vestnik.connector.page.outline;

import dev.vestnik.model.rules.WordList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** What an element is for, as far as its tag, class and id say. Sites misname elements, so a role is only a hint. */
public enum Role {
    COMMENTS("comments"),
    SURROUNDINGS("surroundings"),
    CAPTION("captions"),
    SUBTITLE("subtitles"),
    LEAD("leads"),
    TEXT("texts"),
    UNKNOWN("");

    private static final Set<String> SURROUNDING_TAGS = Set.of("aside", "footer", "nav", "form", "noscript", "address");
    private static final Set<String> SURROUNDING_ROLES =
            Set.of("navigation", "complementary", "banner", "contentinfo", "dialog", "alertdialog", "search", "menu");
    private static final WordList STATES = WordList.named("pages", "states");
    private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]++|[A-Z]++(?![a-z])");
    private static final int LONGEST_NAMES = 300;

    @SuppressWarnings("ImmutableEnumChecker") // A word list never changes.
    private final WordList words;

    Role(String list) {
        this.words = list.isEmpty() ? WordList.of(List.of()) : WordList.named("pages", list);
    }

    public static Role of(Element element) {
        if (element.attr("itemtype").endsWith("Comment")
                || element.attr("itemprop").equals("comment")) {
            return COMMENTS;
        }
        if (element.attr("itemprop").contains("articleBody")) {
            return TEXT;
        }
        List<String> names = words(element);
        Role named = Stream.of(values())
                .filter(role -> names.stream().anyMatch(role.words::has))
                .findFirst()
                .orElse(UNKNOWN);
        if (named != COMMENTS
                && (SURROUNDING_TAGS.contains(element.normalName())
                        || SURROUNDING_ROLES.contains(element.attr("role")))) {
            return SURROUNDINGS;
        }
        return element.nameIs("figcaption") ? CAPTION : named;
    }

    /** The words of an element's class and id. A heading's id is skipped, since it is made from the heading's text. */
    public static List<String> words(Element element) {
        String names = element.className() + " " + (PageOutline.headingLevel(element) > 0 ? "" : element.id());
        List<String> all = new ArrayList<>();
        for (String name :
                names.substring(0, Math.min(LONGEST_NAMES, names.length())).split(" ", -1)) {
            List<String> words = WORD.matcher(name)
                    .results()
                    .map(word -> word.group().toLowerCase(Locale.ROOT))
                    .toList();
            // A long name is made from a headline, and its words say nothing of the element.
            if (!words.isEmpty()
                    && words.size() <= 6
                    && words.stream().noneMatch(word -> word.equals("with"))
                    && !(words.size() > 1 && STATES.has(words.get(0)))) {
                all.addAll(words);
            }
        }
        return all;
    }

    /** Whether an element with this role is, as a rule, no part of the story's text. */
    public boolean isOutsideStory() {
        return this == COMMENTS || this == SURROUNDINGS;
    }
}
