package dev.vestnik.connector.page.data;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One link of an HTTP {@code Link} header (RFC 8288), as in {@code </n/1>; rel="canonical"}. */
record LinkHeader(String target, String rel) {
    private static final Pattern LINK = Pattern.compile("<([^<>]*+)>((?:[^,\"]++|\"[^\"]*+\")*+)");
    private static final Pattern PARAMETER = Pattern.compile(";\\s*+([\\w*-]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|([^;]*+))");

    /** The header's links from the page itself. One with an {@code anchor} is a link from something else. */
    static List<LinkHeader> allIn(String header) {
        return LINK.matcher(header)
                .results()
                .<LinkHeader>mapMulti((link, found) -> {
                    Map<String, String> parameters = parameters(link.group(2));
                    if (!parameters.containsKey("anchor")) {
                        found.accept(new LinkHeader(link.group(1), parameters.getOrDefault("rel", "")));
                    }
                })
                .toList();
    }

    private static Map<String, String> parameters(String text) {
        Map<String, String> parameters = new HashMap<>();
        for (Matcher parameter = PARAMETER.matcher(text); parameter.find(); ) {
            parameters.putIfAbsent(
                    parameter.group(1).toLowerCase(Locale.ROOT),
                    requireNonNullElse(parameter.group(2), parameter.group(3)));
        }
        return parameters;
    }
}
