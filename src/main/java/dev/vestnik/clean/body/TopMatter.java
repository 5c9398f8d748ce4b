package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.date.Dateline;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Removes a repeated title, a date and a dateline from the top of the body. */
public final class TopMatter implements BodyRule {
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]++");
    private static final int MOST_LINES = 5;

    private final PublicationStamps stamps;
    private final Dateline dateline;

    public TopMatter(HouseStyle style) {
        stamps = new PublicationStamps(style);
        dateline = new Dateline(style);
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_SOURCE;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        List<Block> kept = new ArrayList<>(body.size());
        long following = body.stream().filter(Paragraph.class::isInstance).count();
        boolean isTop = true;
        int looked = 0;
        for (Block block : body) {
            Block left = block;
            if (isTop && block instanceof Paragraph paragraph) {
                // The last paragraph never counts as a repeat, because a news flash may be nothing but its title.
                boolean isRepeat = --following > 0
                        && (isTitle(paragraph.text(), context)
                                || (stamps.isDate(paragraph.text())
                                        && !isSchedule(body.subList(body.indexOf(paragraph), body.size()))));
                int length = isRepeat ? paragraph.text().length() : dateline.lengthIn(paragraph.text());
                left = length == 0 ? paragraph : remove(paragraph, 0, length, context);
                isTop = left == null && ++looked < MOST_LINES;
            }
            if (left != null) {
                kept.add(left);
            }
        }
        return kept;
    }

    /** Whether the line repeats the title. False if the line ends in a comma or the like, since it may open a poem. */
    private static boolean isTitle(String text, CleaningContext context) {
        return ",;:—–".indexOf(text.charAt(text.length() - 1)) < 0
                && context.titles().stream()
                        .anyMatch(title -> Math.abs(title.length() - text.length()) < 10
                                && letters(title).equalsIgnoreCase(letters(text)));
    }

    private static String letters(String text) {
        return NOT_A_LETTER.matcher(text).replaceAll("");
    }

    /** Whether a later paragraph is also just a date. The date at the top is then a schedule's heading, and stays. */
    private boolean isSchedule(List<Block> body) {
        return body.stream()
                .filter(Paragraph.class::isInstance)
                .map(Paragraph.class::cast)
                .dropWhile(top -> stamps.isDate(top.text()))
                .anyMatch(later -> stamps.isDate(later.text()));
    }
}
