package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes a paragraph that only asks the reader to follow the publisher somewhere, unless it is a quotation. */
final class SubscriptionCalls implements BodyRule.PerParagraph {
    private static final WordList VERBS = WordList.named("subscribe", "verbs");
    private static final WordList OPENINGS =
            VERBS.plus(WordList.named("subscribe", "offers").entries());
    private static final Pattern CHANNEL = WordPatterns.stems("subscribe", "channel-stems");

    private static final Pattern OPENING = Pattern.compile(
            "[^\\p{L}\\d«\"“„—–-]{0,6}+(?:[^.!?«\"]{1,70}+\\? )?" + OPENINGS.regex() + WordPatterns.END);

    private static final Pattern SPEECH = Pattern.compile("[»\"]?, ?" + WordPatterns.DASH + " \\p{Ll}");
    private static final int LONGEST = 250;
    private static final int LATEST_OPENING = 80;

    private final Pattern ours;

    SubscriptionCalls(HouseStyle style) {
        ours = Pattern.compile(WordPatterns.START + "(?:" + WordPatterns.anyOf("subscribe", "ours") + "|"
                + WordPatterns.publisher(style) + ")" + WordPatterns.END);
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        boolean isCall = text.length() <= LONGEST
                && paragraph.style() != Paragraph.Style.QUOTE
                && OPENINGS.beginsWordIn(text, 0, LATEST_OPENING)
                && OPENING.matcher(text).lookingAt()
                && CHANNEL.matcher(text).find()
                && ours.matcher(text).find()
                && !SPEECH.matcher(text).find();
        return isCall ? remove(paragraph, context) : paragraph;
    }
}
