package dev.vestnik.clean.body;

import dev.vestnik.clean.CmsLeftovers;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes the plug-in codes in braces that Joomla, DLE and Drupal expand only when they render the page. */
final class BraceCodes implements BodyRule.PerParagraph {
    /** Matches <code>{name}</code>, <code>{name}text{/name}</code>, or Drupal's JSON token for a media file. */
    private static final Pattern CODE = Pattern.compile(
            "\\{/?(?<name>[A-Za-z][\\w-]{0,40}+)(?:[ =][^{}]{0,300}+)?}(?:[^{}]{0,300}+\\{/\\k<name>})?|\\[\\[\\{\"(?:fid|type)\"[^\\[\\]]{0,4000}+]]");

    @Override
    public Rule rule() {
        return Rule.TEXT_MARKUP;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        if (paragraph.text().indexOf('{') < 0) {
            return paragraph;
        }
        List<MatchResult> codes = new ArrayList<>();
        for (Matcher code = CODE.matcher(paragraph.text()); code.find(); ) {
            if (code.group("name") == null || CmsLeftovers.BRACE_CODES.has(code.group("name"))) {
                codes.add(code.toMatchResult());
                Limit.SHORTCODES.enforce(codes.size());
            }
        }
        Paragraph left = paragraph;
        for (int i = codes.size() - 1; i >= 0 && left != null; i--) {
            int start = codes.get(i).start();
            int end = Math.min(codes.get(i).end(), left.text().length());
            boolean glues = start > 0
                    && left.text().charAt(start - 1) != ' '
                    && end < left.text().length()
                    && Character.isLetterOrDigit(left.text().charAt(end));
            left = remove(glues ? left.replacing(end, end, " ") : left, start, end, context);
        }
        return left;
    }
}
