package dev.vestnik.clean.body;

import dev.vestnik.clean.Links;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Page;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Removes lines that are only buttons, counters, tags, the page's own URL, the label of a player or of an advert's slot,
 * or a request to report misprints.
 */
final class Widgets implements BodyRule {
    private static final WordList LABELS = WordList.named("widgets", "labels");
    private static final WordList TAG_LABELS = WordList.named("widgets", "tag-labels");
    private static final WordList PLACEHOLDERS = WordList.named("widgets", "placeholders");
    private static final WordList SLOT_LABELS = WordList.named("widgets", "slot-labels");
    private static final Pattern PLACEHOLDER = Pattern.compile(PLACEHOLDERS.regex() + "[^\\p{L}]*+");
    private static final WordList MISPRINTS = WordList.named("widgets", "misprint-stems");
    private static final Pattern LABEL = Pattern.compile(WordPatterns.START + LABELS.regex() + "(?!\\p{L})");
    private static final Pattern COMPANION =
            Pattern.compile(WordPatterns.START + WordPatterns.anyOf("widgets", "companions") + WordPatterns.END);
    private static final Pattern TAGS = Pattern.compile(TAG_LABELS.regex() + " ?: ?");
    private static final Pattern SHORT_TAGS = Pattern.compile("(?:[^ ,.!?]++(?: [^ ,.!?]++){0,2}+(?:, ?|$))*+");
    private static final Pattern HASHTAGS = Pattern.compile("(?:#\\p{L}[\\p{L}\\d_]*+[, ]*+){2,}+");

    private static final Pattern BAR = Pattern.compile(" ?[|•·] ?");
    private static final Pattern SHORTCUT = Pattern.compile("(?i)(?:ctrl|shift) ?\\+ ?enter");
    private static final Pattern LABELLED_ADDRESS =
            Pattern.compile("(?:\\p{L}++ ){0,3}\\p{L}++: (" + WordPatterns.ADDRESS + ")");
    private static final Pattern SENTENCE_END = Pattern.compile("\\p{L}[.!?]$");
    private static final int LONGEST = 400;
    private static final int LONGEST_ROW = 160;
    private static final int LONGEST_BUTTON = 30;

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        Deque<Block> kept = new ArrayDeque<>(body.size());
        boolean isBottom = true;
        for (int i = body.size() - 1; i >= 0; i--) {
            Block left = body.get(i);
            if (left instanceof Paragraph paragraph) {
                // The first block is never a footer, so a one-word story stays. Nor is a line after a colon.
                boolean isFooter = isBottom
                        && i > 0
                        && !(body.get(i - 1) instanceof Paragraph before
                                && before.text().endsWith(":"));
                boolean isSlot = i > 0
                        && !isBottom
                        && paragraph.style() == Paragraph.Style.PLAIN
                        && SLOT_LABELS.beginsAt(paragraph.text(), 0)
                        && SLOT_LABELS.has(paragraph.text());
                left = isSlot || (paragraph.text().length() <= LONGEST && isWidget(paragraph, isFooter, context))
                        ? remove(paragraph, context)
                        : paragraph;
                isBottom &= left == null;
            }
            if (left != null) {
                kept.addFirst(left);
            }
        }
        return List.copyOf(kept);
    }

    private static boolean isWidget(Paragraph paragraph, boolean isFooter, CleaningContext context) {
        String text = paragraph.text();
        if (paragraph.style() == Paragraph.Style.QUOTE) {
            return false;
        }
        Matcher tags = TAG_LABELS.beginsAt(text, 0) ? TAGS.matcher(text) : null;
        if (tags != null && tags.lookingAt()) {
            return BodyRule.isLinkFrom(tags.end(), paragraph)
                    || (isFooter
                            && SHORT_TAGS.matcher(text.substring(tags.end())).matches());
        }
        return isRow(paragraph, isFooter)
                || isToolbar(paragraph)
                || (PLACEHOLDERS.beginsAt(text, 0) && PLACEHOLDER.matcher(text).matches())
                || (text.indexOf('+') >= 0
                        && SHORTCUT.matcher(text).find()
                        && text.length() <= LONGEST_ROW
                        && MISPRINTS.occursIn(text, 0))
                || (isFooter && text.startsWith("#") && HASHTAGS.matcher(text).matches())
                || (text.contains("://") && isOwnAddress(text, context.link()));
    }

    /** Whether the line is only the labels of a page's buttons. A lone label must be a link or end the story. */
    private static boolean isRow(Paragraph paragraph, boolean isFooter) {
        String text = paragraph.text();
        int start = 0;
        while (start < text.length() && !Character.isLetter(text.charAt(start))) {
            start++;
        }
        if (text.length() > LONGEST_ROW || !LABELS.beginsAt(text, start) || "—–«\"-".indexOf(text.charAt(0)) >= 0) {
            return false;
        }
        String rest = COMPANION
                .matcher(LABEL.matcher(WordPatterns.ADDRESS.matcher(text).replaceAll(""))
                        .replaceAll(""))
                .replaceAll("");
        boolean isListed = paragraph.style() == Paragraph.Style.BULLETED_ITEM
                || paragraph.style() == Paragraph.Style.NUMBERED_ITEM;
        boolean hasLink = paragraph.marks().stream().anyMatch(mark -> mark.kind() == Paragraph.Mark.Kind.LINK);
        return rest.chars().noneMatch(Character::isLetter)
                && (hasLink
                        || (!isListed
                                && !SENTENCE_END.matcher(text).find()
                                && (isFooter || LABEL.matcher(text).results().count() > 1)));
    }

    private static boolean isToolbar(Paragraph paragraph) {
        String[] parts = paragraph.marks().size() < 2 ? new String[0] : BAR.split(paragraph.text(), 0);
        return parts.length > 2
                && Stream.of(parts).allMatch(part -> part.length() <= LONGEST_BUTTON)
                && 2 * Stream.of(parts).filter(LABELS::has).count() > parts.length;
    }

    private static boolean isOwnAddress(String text, @Nullable String link) {
        Matcher line = LABELLED_ADDRESS.matcher(text);
        String address = line.matches() ? Links.page(line.group(1), null) : null;
        return link != null && address != null && Page.identity(address).equals(Page.identity(link));
    }
}
