package dev.vestnik.clean.body;

import dev.vestnik.clean.CmsLeftovers;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes a paragraph that only says that the text, or the rest of it, is for paying readers. */
public final class PaywallNotices implements BodyRule.PerParagraph {
    private static final WordList SUBJECTS = WordList.named("subscribe", "paywall-subjects");
    private static final WordList CONDITIONS = WordList.named("subscribe", "paywall-conditions");
    private static final Pattern NOTICE = Pattern.compile(SUBJECTS.regex() + WordPatterns.END + "[^.!?«\"]{0,40}?"
            + CONDITIONS.regex() + "[^.!?«\",]{0,30}+[.!]?(?: [^.!?]{1,40}+[.!]?)?");

    @Override
    public Rule rule() {
        return Rule.TEXT_PAYWALL;
    }

    /** A quick test of unparsed text: whether it has a word or a CSS class that a paywall notice would have. */
    public static boolean mayBeIn(String text) {
        return CONDITIONS.occursIn(text, 0) || CmsLeftovers.PAYWALL_CLASSES.occursIn(text, 0);
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        return SUBJECTS.beginsAt(paragraph.text(), 0)
                        && NOTICE.matcher(paragraph.text()).matches()
                ? remove(paragraph, context)
                : paragraph;
    }
}
