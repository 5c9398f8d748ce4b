package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Warns of the publisher's name within a sentence, where it has to stay. */
final class PublisherMentions implements BodyRule.PerParagraph {
    private final List<String> spellings;

    PublisherMentions(HouseStyle style) {
        // Only two spellings are sought: ignoring case would cost a tenth of all cleaning time, just for a warning.
        spellings = style.phrases().publisherNames().stream()
                .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
                .distinct()
                .toList();
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_SOURCE;
    }

    @Override
    public Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        for (String name : spellings) {
            if (hasWord(text, name)) {
                context.findings().warn(rule(), "kept-publisher", name);
            }
        }
        return paragraph;
    }

    private static boolean hasWord(String text, String word) {
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
            int end = at + word.length();
            if ((at == 0 || !Character.isLetter(text.charAt(at - 1)))
                    && (end == text.length() || !Character.isLetter(text.charAt(end)))) {
                return true;
            }
        }
        return false;
    }
}
