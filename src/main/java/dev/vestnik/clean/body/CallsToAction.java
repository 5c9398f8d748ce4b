package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Paragraph.Style;
import dev.vestnik.model.rules.DocumentTypes;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Removes a paragraph that only asks the reader to do something for the publisher, unless it is a quotation.
 *
 * <pre>{@code
 * <a>Get the app</a>                        goes: it is a button
 * Follow us on Telegram.                    goes: it names a channel of the publisher's
 * Subscribe early, the post office says.    stays
 * }</pre>
 */
final class CallsToAction implements BodyRule {
    private static final WordList BUTTONS = WordList.named("subscribe", "buttons")
            .plus(WordList.named("widgets", "more-in-full").entries());
    private static final Pattern BUTTON =
            Pattern.compile("[^\\p{L}\\d«\"“„]{0,6}+" + BUTTONS.regex() + WordPatterns.END);

    private static final WordList SUBSCRIBING = WordList.named("subscribe", "subscribing");
    private static final WordList OPENINGS = SUBSCRIBING
            .plus(WordList.named("subscribe", "verbs").entries())
            .plus(WordList.named("subscribe", "offers").entries());
    private static final Pattern CHANNEL = WordPatterns.stems("subscribe", "channel-stems");
    private static final Pattern LINKED_CHANNEL = WordPatterns.stems("subscribe", "linked-channel-stems");

    /** Matches what may stand before a call: signs, a question or a word of thanks, and a polite phrase. */
    private static final String LEAD_IN = "[^\\p{L}\\d«\"“„—–-]{0,6}+(?:[^.!?«\"“]{1,70}+\\? |"
            + WordPatterns.anyOf("subscribe", "thanks") + "[^.!?]{0,60}+[.!] )?(?:"
            + WordPatterns.anyOf("subscribe", "purposes") + "[^.!?,]{0,85}+, )?(?:"
            + WordPatterns.anyOf("subscribe", "courtesies") + " ){0,2}";

    private static final Pattern OPENING = Pattern.compile(LEAD_IN + OPENINGS.regex() + WordPatterns.END);
    private static final Pattern SUBSCRIBE = Pattern.compile(LEAD_IN + SUBSCRIBING.regex() + WordPatterns.END);
    private static final Pattern SPEECH = Pattern.compile("[»\"]?, ?" + WordPatterns.DASH + " \\p{Ll}|,[\"”] ");

    private static final int LONGEST = 250;
    private static final int LONGEST_BUTTON = 120;
    private static final int LATEST_OPENING = 100;

    private final Pattern ours;

    CallsToAction(HouseStyle style) {
        // The name of the country, "US", is not the word "us".
        ours = Pattern.compile(WordPatterns.START + "(?:" + WordPatterns.anyOf("subscribe", "ours") + "(?<!US)|"
                + WordPatterns.publisher(style) + ")" + WordPatterns.END);
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        List<Block> kept = new ArrayList<>(body.size());
        boolean isIntroduced = false;
        for (Block block : body) {
            Block left = block;
            if (block instanceof Paragraph paragraph) {
                boolean isCall = paragraph.text().length() <= LONGEST
                        && paragraph.style() != Style.QUOTE
                        && (isRequest(paragraph) || (!isIntroduced && body.size() > 1 && isButton(paragraph)));
                left = isCall ? remove(paragraph, context) : paragraph;
                // A colon introduces the next line, or a whole list.
                isIntroduced = left != null && (paragraph.text().endsWith(":") || (isIntroduced && isItem(paragraph)));
            }
            if (left != null) {
                kept.add(left);
            }
        }
        return kept;
    }

    /** Whether the paragraph is only a link with a button's words. A link to a document is the story's own offer. */
    private static boolean isButton(Paragraph paragraph) {
        String text = paragraph.text();
        return text.length() <= LONGEST_BUTTON
                && hasLink(paragraph)
                && paragraph.style() != Style.NUMBERED_ITEM
                && BUTTON.matcher(text).lookingAt()
                && BodyRule.isLinkFrom(0, paragraph)
                && paragraph.marks().stream()
                        .noneMatch(mark -> mark.url() != null && DocumentTypes.isDocument(mark.url(), ""));
    }

    /** Whether the paragraph invites to a channel that it calls ours, or asks to subscribe to one that it links to. */
    private boolean isRequest(Paragraph paragraph) {
        String text = paragraph.text();
        return OPENINGS.beginsWordIn(text, 0, LATEST_OPENING)
                && OPENING.matcher(text).lookingAt()
                && CHANNEL.matcher(text).find()
                && (ours.matcher(text).find()
                        || (hasLink(paragraph)
                                && !isItem(paragraph)
                                && SUBSCRIBE.matcher(text).lookingAt()
                                && LINKED_CHANNEL.matcher(text).find()))
                && !SPEECH.matcher(text).find();
    }

    private static boolean hasLink(Paragraph paragraph) {
        return !paragraph.marks().isEmpty() && paragraph.marks().stream().anyMatch(mark -> mark.url() != null);
    }

    private static boolean isItem(Paragraph paragraph) {
        return paragraph.style() == Style.BULLETED_ITEM || paragraph.style() == Style.NUMBERED_ITEM;
    }
}
