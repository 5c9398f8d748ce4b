package dev.vestnik.clean;

import dev.vestnik.article.Block;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Paragraph;
import dev.vestnik.rules.Rule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A paragraph that is only contact details. A number or a mailbox within a sentence stays, with a warning. */
final class Contacts implements TextRule.PerParagraph {
    private static final int LONGEST = 300;
    private static final String MAILBOX =
            "(?<![\\w.+-])[\\w.+-]{1,64}+@[\\p{L}\\d-]{1,63}+(?:\\.[\\p{L}\\d-]{1,63}+){1,4}";

    /** Without a label, a number must have the plus, brackets or hyphens that no sum of money has. */
    private static final String PHONE =
            "(?<![\\d-])(?:\\+\\d[\\d ()-]{8,18}\\d|8 ?[(-]\\d{3,5}[)-][\\d -]{5,10}\\d|8 800[\\d -]{7,10}\\d|\\(\\d{3,5}\\) ?\\d[\\d -]{3,8}\\d)";

    private static final String PHONE_LABEL = "(?iu:телефон\\p{L}{0,3}|тел\\.?|факс|phone|tel\\.?|whatsapp|viber)";
    private static final Pattern DETAIL = Pattern.compile(MAILBOX + "|" + PHONE + "|" + Words.START + PHONE_LABEL
            + "(?: \\p{L}{1,15}){0,2}:? ?[+(]?\\d[\\d ()-]{1,18}\\d");

    /** What may stand beside the details without making a sentence. */
    private static final Pattern LABELS =
            Pattern.compile("(?:https?://|www\\.|t\\.me/|@)\\S++|" + Words.START + "(?:" + PHONE_LABEL + "|"
                    + Words.anyOf("""
            контакты, контактный, контактная, информация, для, справок, справки, по, связи, связаться, с, нами,
            редакция, редакции, редакцией, пресс-служба, пресс-службы, сми, отдел, отдела, рекламы, новостей,
            наш, наша, наши, электронная, эл, почта, почты, адрес, электронной, e-mail, email, mail, telegram,
            телеграм, сайт, доб, моб, и, или, пишите, звоните, нам, на, contact, contacts, press""")
                    + ")" + Words.END);

    /** After such a heading, a name is a detail too. */
    private static final Pattern CONTACT_PERSON =
            Pattern.compile("^(?iu:контакт)[^:]{0,30}: \\p{Lu}\\p{Ll}++(?: \\p{Lu}\\p{Ll}++){0,2}");

    @Override
    public Rule rule() {
        return Rule.TEXT_CONTACT;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, Story story) {
        String text = paragraph.text();
        Matcher detail = DETAIL.matcher(text);
        if (!mayHaveDetails(text) || !detail.find()) {
            return paragraph;
        }
        String found = detail.group();
        if (text.length() <= LONGEST
                && LABELS.matcher(CONTACT_PERSON.matcher(detail.replaceAll(" ")).replaceFirst(""))
                        .replaceAll("")
                        .chars()
                        .noneMatch(Character::isLetter)) {
            return remove(paragraph, story);
        }
        story.findings().warn(rule(), Excerpt.quoted(found) + " is part of a sentence, so it stays");
        return paragraph;
    }

    /** A quick look that spares most paragraphs the regular expression: an at sign, a long number, or a label. */
    private static boolean mayHaveDetails(String text) {
        int digits = 0;
        boolean hasNumber = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '@' || (c >= '0' && c <= '9' && ++digits >= 6)) {
                return true;
            }
            hasNumber |= digits >= 3;
            digits = c > '9' ? 0 : digits;
        }
        return hasNumber && (text.contains("елефон") || text.contains("ел."));
    }
}
