package dev.vestnik.pipeline;

import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cleans a story's author and categories, which a CMS fills with its own defaults when an editor has not. */
final class Attribution {
    private static final WordList NOT_CATEGORIES = WordList.named("metadata", "not-categories");
    private static final Pattern ACCOUNT =
            Pattern.compile(WordList.named("metadata", "logins").regex() + "\\d*+|[^\\s@]++@[^\\s@]++");

    private Attribution() {}

    static @Nullable String author(RawFields fields, CleaningContext context) {
        for (Text field : List.of(Text.BYLINE, Text.AUTHOR, Text.SECOND_AUTHOR)) {
            String name = context.line(fields.get(field));
            if (context.style().applies(Rule.AUTHOR_INVALID)
                    && ACCOUNT.matcher(name).matches()) {
                context.findings().add(Rule.AUTHOR_INVALID, "author-is-account", name);
            } else if (!name.isEmpty()) {
                return name;
            }
        }
        return null;
    }

    static List<String> categories(List<String> listed, Findings findings) {
        List<String> real =
                listed.stream().filter(name -> !NOT_CATEGORIES.has(name)).toList();
        listed.stream()
                .filter(NOT_CATEGORIES::has)
                .forEach(name -> findings.add(Rule.CATEGORY_MANY, "category-is-default", name));
        Checks.categoryCount(real).ifPresent(findings::add);
        return real;
    }

    static @Nullable List<String> markers(List<String> listed) {
        List<String> markers = listed.stream().filter(NOT_CATEGORIES::has).toList();
        return markers.isEmpty() ? null : markers;
    }
}
