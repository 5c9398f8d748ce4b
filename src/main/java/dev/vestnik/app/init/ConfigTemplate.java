package dev.vestnik.app.init;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.vestnik.support.Resources;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the configuration that {@code init} writes. */
public final class ConfigTemplate {
    private static final Pattern GAP = Pattern.compile("( *+)\\{\\{more}}\\n|\\{\\{([a-z-]++)}}");

    private ConfigTemplate() {}

    /** Returns the file's text. The extra lines for the {@code poll} section are inserted as they are. */
    public static String filled(Map<String, String> values, List<String> pollLines) {
        return GAP.matcher(Resources.text("init/vestnik.yaml")).replaceAll(gap -> {
            String name = gap.group(2);
            return Matcher.quoteReplacement(
                    name == null
                            ? pollLines.stream()
                                    .map(line -> gap.group(1) + line + "\n")
                                    .collect(joining())
                            : name.equals("format") ? values.get(name) : text(requireNonNull(values.get(name))));
        });
    }

    /** Quotes the value for YAML and escapes {@code $}, so that a site's text is not read as YAML or a variable. */
    public static String text(String value) {
        return TextNode.valueOf(value.replace("$", "\\$")).toString();
    }
}
