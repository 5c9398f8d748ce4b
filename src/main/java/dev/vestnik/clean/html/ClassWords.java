package dev.vestnik.clean.html;

import dev.vestnik.model.rules.WordList;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** The words of an element's class and id: {@code relatedNews_box2} has related, news and box. */
final class ClassWords {
    private static final Pattern WORD = Pattern.compile("[A-Z]?[a-z]++|[A-Z]++(?![a-z])");

    /** Matches classes to ignore, which name a page's state or a story's tags: has-banner, tag-social. */
    private static final Pattern NOT_A_ROLE =
            Pattern.compile("(?:has|is|no|not|with|without|tag|category|rubric|section)[-_](?!list|links|cloud).*");

    private static final int LONGEST = 500;

    private final Set<String> words = new HashSet<>();

    /** Takes an element's words. A heading's id is skipped, since it is made from the heading's text. */
    ClassWords(Element element) {
        String id = HtmlTags.isHeading(element) ? "" : element.id();
        String names = element.className() + " " + id;
        for (String name : names.substring(0, Math.min(LONGEST, names.length())).split(" ", -1)) {
            if (!name.isEmpty() && !NOT_A_ROLE.matcher(name).matches()) {
                WORD.matcher(name)
                        .results()
                        .forEach(word -> words.add(word.group().toLowerCase(Locale.ROOT)));
            }
        }
        if (element.nameIs("aside") || element.nameIs("footer") || element.nameIs("time")) {
            words.add(element.normalName());
        }
    }

    /** Whether one of the element's classes, whole, is in the list. */
    static boolean hasClass(Element element, WordList classes) {
        return element.hasAttr("class") && element.classNames().stream().anyMatch(classes::has);
    }

    boolean any(WordList list) {
        return !words.isEmpty() && words.stream().anyMatch(list::has);
    }
}
