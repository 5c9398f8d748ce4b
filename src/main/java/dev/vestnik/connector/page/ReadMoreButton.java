package dev.vestnik.connector.page;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.model.rules.WordList;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** A button such as "Read more", which either shows text that is hidden on the page, or fetches the rest by a script. */
final class ReadMoreButton {
    private static final WordList EXPANDERS = WordList.named("pages", "expanders");

    private ReadMoreButton() {}

    /** Whether a button such as "Read more" stands right after the text, whose script would fetch the rest. */
    static boolean ends(StoryText text, PageOutline outline) {
        int end = text.lines().length();
        return outline.controls().stream()
                .anyMatch(control -> Math.abs(outline.place(control) - end) <= 1
                        && isExpander(control)
                        && outline.proseLines(Math.min(outline.place(control), end), end) == 0
                        && revealedBy(control).findAny().isEmpty());
    }

    /** The hidden elements that a button such as "Read more" shows. Their text is on the page, and is the story's. */
    static Set<Element> revealed(Element body) {
        return body.stream()
                .filter(element -> (element.nameIs("button") || element.nameIs("a"))
                        && element.childNodeSize() < 5
                        && isExpander(element))
                .limit(20)
                .flatMap(ReadMoreButton::revealedBy)
                .collect(toSet());
    }

    private static Stream<Element> revealedBy(Element control) {
        return Stream.of(control, requireNonNullElse(control.parent(), control))
                .flatMap(near -> Stream.of(near.previousElementSibling(), near.nextElementSibling()))
                .filter(Objects::nonNull)
                .filter(near -> PageOutline.isHidden(near)
                        && near.text().length() > 80
                        && !Role.of(near).isOutsideStory());
    }

    private static boolean isExpander(Element control) {
        String label = control.childrenSize() == 0
                ? control.ownText()
                : control.childrenSize() < 3 && control.child(0).childrenSize() < 3 ? control.text() : "";
        return label.length() < 40 && EXPANDERS.beginsAt(label, 0);
    }
}
