package dev.vestnik.source;

import com.fasterxml.jackson.core.JsonPointer;
import dev.vestnik.support.PercentEscapes;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A URL with placeholders: <code>{id}</code>, or a JSON Pointer into the event such as <code>{/entry/slug}</code>. */
public record LinkTemplate(String template) {
    private static final Pattern GAP = Pattern.compile("\\{(id|/[^{}]*)}");

    public LinkTemplate {
        if (!GAP.matcher(template).find()
                || GAP.matcher(template).replaceAll("").contains("{")) {
            throw new IllegalArgumentException("not a link template");
        }
    }

    /** The URL with its placeholders filled in and percent-encoded; null if one of them has no value. */
    public @Nullable String filled(@Nullable String id, Function<JsonPointer, @Nullable String> event) {
        Matcher gap = GAP.matcher(template);
        StringBuilder link = new StringBuilder();
        while (gap.find()) {
            String value = gap.group(1).equals("id") ? id : event.apply(JsonPointer.compile(gap.group(1)));
            if (value == null || value.isBlank()) {
                return null;
            }
            gap.appendReplacement(link, PercentEscapes.escaped(value, "-._*:"));
        }
        return gap.appendTail(link).toString();
    }
}
