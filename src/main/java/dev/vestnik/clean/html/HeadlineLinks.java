package dev.vestnik.clean.html;

import dev.vestnik.clean.Links;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Removes a line that is another story's headline, set off from this story by a label or by capitals.
 *
 * <pre>{@code
 * Editor's pick: <a>Why the bridge keeps closing</a>     goes if it leads to the story's own site
 * <a>BRIDGE TO CLOSE FOR THE WINTER</a>                  goes
 * Source: <a>The port's report for the year</a>          stays: the story cites it
 * }</pre>
 */
record HeadlineLinks(
        Outline outline,
        Eraser eraser,
        LinkBlocks blocks,
        @Nullable String base) {
    private static final Pattern LABEL = Pattern.compile("(?:[^ :.,]++ ){0,4}+[^ :.,]*+: ");
    private static final Pattern POINTER = WordPatterns.stems("read-also", "pointer-stems");
    private static final WordList CITATIONS = WordList.named("read-also", "citation-stems");
    private static final int HEADLINE_WORDS = 4;
    private static final int LONGEST = 250;

    void remove() {
        for (int i = 0; i < outline.lines().size(); i++) {
            Line line = outline.lines().get(i);
            if (line.isMostlyLinks()
                    && !eraser.isErased(i)
                    && (isInCapitals(line) || (isLabelled(line) && !isInSeries(i)))
                    && outline.hasProseBeside(i, i + 1)
                    && !blocks.isIntroduced(i)
                    && !LinkBlocks.isOfferedByStory(line)
                    && line.links().get(0).closest("li, td") == null) {
                eraser.lines(i, i + 1, Rule.TEXT_BOILERPLATE);
            }
        }
    }

    private static boolean isInCapitals(Line line) {
        return line.isLinks()
                && !line.isHeading()
                && line.words() >= HEADLINE_WORDS
                && line.text().chars().filter(Character::isLetter).allMatch(Character::isUpperCase);
    }

    /** Whether the line is a label and a headline of this site. If the label invites to read, any site counts. */
    private boolean isLabelled(Line line) {
        String text = line.text();
        Matcher label = LABEL.matcher(text);
        if (text.length() > LONGEST || !label.lookingAt() || CITATIONS.beginsWordIn(text, 0, label.end())) {
            return false;
        }
        Element link = line.links().get(line.links().size() - 1);
        String headline = text.substring(label.end());
        if (headline.split(" ", HEADLINE_WORDS).length < HEADLINE_WORDS
                || Character.isLowerCase(headline.charAt(0))
                || !line.isLinkFrom(label.end())) {
            return false;
        }
        return POINTER.matcher(label.group()).find()
                || (!line.isLinks()
                        && !line.isHeading()
                        && !headline.endsWith(".")
                        && base != null
                        && !link.attr("href").startsWith("#")
                        && Links.isOnSameSite(link.attr("href"), base));
    }

    /** Whether a labelled link stands next to this one. Such lines are the story's own list, as in a weekly digest. */
    private boolean isInSeries(int index) {
        return isLabelledLink(index - 1) || isLabelledLink(index + 1);
    }

    private boolean isLabelledLink(int index) {
        return index >= 0
                && index < outline.lines().size()
                && !eraser.isErased(index)
                && outline.lines().get(index).isMostlyLinks()
                && LABEL.matcher(outline.lines().get(index).text()).lookingAt();
    }
}
