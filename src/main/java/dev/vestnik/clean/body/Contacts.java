package dev.vestnik.clean.body;

import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes a paragraph of only contact details. A phone or e-mail address in a sentence stays, with a warning. */
public final class Contacts implements BodyRule.PerParagraph {
    private static final Rule RULE = Rule.optionalFix("text-contact");
    private static final int LONGEST = 300;

    /** How many characters before an at sign or a number's digits the search for a contact detail begins. */
    private static final int REACH = 70;

    private static final String MAILBOX =
            "(?<![\\w.+-])[\\w.+-]{1,64}+@[\\p{L}\\d-]{1,63}+(?:\\.[\\p{L}\\d-]{1,63}+){1,4}";

    /** A phone number without a label. It needs a plus, brackets or hyphens, to tell it from a sum of money. */
    private static final String PHONE =
            "(?<![\\d-])(?:\\+\\d[\\d ()-]{8,18}\\d|8 ?[(-]\\d{3,5}[)-][\\d -]{5,10}\\d|8 800[\\d -]{7,10}\\d|\\(\\d{3,5}\\) ?\\d[\\d -]{3,8}\\d)";

    private static final WordList PHONE_LABELS = WordList.named("contacts", "phone-labels");
    private static final String PHONE_LABEL = PHONE_LABELS.regex();
    private static final Pattern DETAIL = Pattern.compile(MAILBOX + "|" + PHONE + "|" + WordPatterns.START + PHONE_LABEL
            + "(?: \\p{L}{1,15}){0,2}:? ?[+(]?\\d[\\d ()-]{1,18}\\d");

    /** Matches the labels, filler words, URLs and @handles that a paragraph of only contact details may also have. */
    private static final Pattern LABELS =
            Pattern.compile("(?:https?://|www\\.|t\\.me/|@)\\S++|" + WordPatterns.START + "(?:" + PHONE_LABEL + "|"
                    + WordPatterns.anyOf("contacts", "fillers")
                    + ")" + WordPatterns.END);

    /** A heading such as "Contact person", after which a name counts as a contact detail. */
    private static final Pattern CONTACT_PERSON = Pattern.compile("^" + WordPatterns.anyOf("contacts", "person-stems")
            + "[^:]{0,30}: \\p{Lu}\\p{Ll}++(?: \\p{Lu}\\p{Ll}++){0,2}");

    @Override
    public Rule rule() {
        return RULE;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        Matcher detail = firstDetail(text);
        if (detail == null) {
            return paragraph;
        }
        String found = detail.group();
        if (text.length() <= LONGEST
                && LABELS.matcher(CONTACT_PERSON.matcher(detail.replaceAll(" ")).replaceFirst(""))
                        .replaceAll("")
                        .chars()
                        .noneMatch(Character::isLetter)) {
            return remove(paragraph, context);
        }
        context.findings().warn(rule(), "kept-contact", found);
        return paragraph;
    }

    /** The first phone number or e-mail address, or null. For speed, it searches only from near an @ or digits. */
    private static @Nullable Matcher firstDetail(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > '@') {
                digits = 0;
                continue;
            }
            boolean isDigit = c >= '0' && c <= '9';
            digits = isDigit ? digits + 1 : c > '9' ? 0 : digits;
            if (c == '@'
                    || (isDigit && (digits == 6 || (digits == 3 && PHONE_LABELS.beginsWordIn(text, i - REACH, i))))) {
                Matcher detail = DETAIL.matcher(text);
                return detail.find(Math.max(0, i - REACH)) ? detail : null;
            }
        }
        return null;
    }
}
