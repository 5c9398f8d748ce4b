package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.clean.date.Days;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Removes a paragraph that only gives the publication date, such as "Published: 8 September 2026". */
final class PublicationStamps implements BodyRule {
    private static final WordList LABELS = WordList.named("dates", "labels");
    private static final Pattern LABEL = Pattern.compile("^" + LABELS.regex() + ":? |\\.$");
    private static final Pattern RECENT_YEAR = Pattern.compile("(?<!\\d)20\\d\\d(?!\\d)");
    private static final Pattern TIME = Pattern.compile("\\d:\\d\\d");
    private static final Pattern TIME_OF_DAY = Pattern.compile(
            LABELS.regex() + ":? (?:\\d\\d? " + Days.MONTH + " )?(?:\\p{L} )?\\d\\d?[:.]\\d\\d\\.?(?: \\p{L}{3}\\.?)?");
    private static final int LONGEST = 60;

    private final Dates dates;

    PublicationStamps(HouseStyle style) {
        dates = new Dates(style);
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_SOURCE;
    }

    @Override
    public List<Block> apply(List<Block> body, CleaningContext context) {
        List<Block> kept = new ArrayList<>(body.size());
        int count = (int) body.stream()
                .filter(block -> block instanceof Paragraph paragraph && isDate(paragraph.text()))
                .count();
        for (int i = 0; i < body.size(); i++) {
            Block left = body.get(i);
            if (count > 0 && body.size() > 1 && left instanceof Paragraph paragraph && isDate(paragraph.text())) {
                // Some dates belong to the story and stay: labelled ones that head a series of updates, and an
                // unlabelled one that follows a colon or is not the only date.
                boolean isLast = i == body.size() - 1;
                boolean isLabelled = LABELS.beginsAt(paragraph.text(), 0) && (count <= 2 || isLast);
                boolean isStamp = isLast
                        && count == 1
                        && TIME.matcher(paragraph.text()).find()
                        && body.get(i - 1) instanceof Paragraph before
                        && before.text().endsWith(".");
                left = isLabelled || isStamp ? remove(paragraph, context) : paragraph;
            }
            if (i == 0
                    && body.size() > 1
                    && left instanceof Paragraph paragraph
                    && TIME_OF_DAY.matcher(paragraph.text()).matches()) {
                left = remove(paragraph, context);
            }
            if (left != null) {
                kept.add(left);
            }
        }
        return kept;
    }

    /** Whether the line is a date in this century. An older date on its own line may be part of the story. */
    boolean isDate(String text) {
        if (text.length() > LONGEST || !RECENT_YEAR.matcher(text).find()) {
            return false;
        }
        try {
            dates.read(LABEL.matcher(text).replaceAll(""));
            return true;
        } catch (Dates.Invalid e) {
            return false;
        }
    }
}
