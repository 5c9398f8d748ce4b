package dev.vestnik.check;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.PercentEscapes;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.Wildcard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a {@code robots.txt} as Yandex's robot does. */
final class Robots {
    private record Directive(boolean allows, String pattern) {
        /** Whether the pattern matches the path. A star matches any characters, and a final $ the path's end. */
        boolean covers(String path) {
            return Wildcard.of(pattern.endsWith("$") ? pattern.substring(0, pattern.length() - 1) : pattern + "*")
                    .matches(normalised(path));
        }
    }

    private static final String PRINTABLE = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    private static final int POLL_SECONDS = 300;

    private final Map<String, List<Directive>> directives = new HashMap<>();
    private final Map<String, String> delays = new HashMap<>();
    private @Nullable String firstAgent;

    Robots(String text) {
        List<String> agents = new ArrayList<>();
        boolean naming = false;
        for (String line : text.replace("\uFEFF", "").lines().toList()) {
            String[] parts = line.split("#", 2)[0].split(":", 2);
            String name = parts[0].strip().toLowerCase(Locale.ROOT);
            String value = parts.length < 2 ? "" : parts[1].strip();
            if (name.equals("user-agent")) {
                agents = naming ? agents : new ArrayList<>();
                agents.add(value.toLowerCase(Locale.ROOT));
                directives.putIfAbsent(value.toLowerCase(Locale.ROOT), new ArrayList<>());
                firstAgent = requireNonNullElse(firstAgent, value);
            } else if (name.equals("crawl-delay")) {
                agents.forEach(agent -> delays.put(agent, value));
            } else if (name.matches("(?:dis)?allow") && !value.isEmpty()) {
                agents.forEach(agent -> requireNonNull(directives.get(agent))
                        .add(new Directive(name.equals("allow"), normalised(value))));
            }
            // Other lines, such as Sitemap, belong to no group and end none.
            naming = name.equals("user-agent") || (naming && !name.matches("(?:dis)?allow|crawl-delay"));
        }
    }

    /** A finding if {@code robots.txt} forbids Yandex any of these paths of pictures and logos. */
    Optional<Finding> checkPictures(List<String> paths) {
        List<String> forbidden = paths.stream()
                .filter(path ->
                        decisive(path).filter(directive -> !directive.allows()).isPresent())
                .toList();
        return forbidden.stream()
                .findFirst()
                .map(first -> Rule.ROBOTS.finding(
                        forbidden.size() > 1 ? "cli.robots-forbids-pictures" : "cli.robots-forbids-picture",
                        decisive(first).orElseThrow().pattern(),
                        first,
                        forbidden.size()));
    }

    List<Finding> check(String path) {
        Optional<Directive> decisive = decisive(path);
        Message advice = Message.of("cli.robots-advice", path);
        List<Finding> findings = new ArrayList<>();
        if (decisive.isPresent() && !decisive.get().allows()) {
            findings.add(Rule.ROBOTS.finding(
                    "cli.robots-forbids-feed", decisive.get().pattern(), advice));
        } else if (decisive.isEmpty() || !"yandex".equalsIgnoreCase(firstAgent)) {
            findings.add(Rule.ROBOTS.finding(Finding.Level.WARNING, "cli.robots-asks", advice));
        }
        String delay = delays.getOrDefault(agent(), "");
        if (delay.matches("\\d{1,9}(?:\\.\\d+)?") && Double.parseDouble(delay) >= POLL_SECONDS) {
            findings.add(Rule.ROBOTS.finding(Finding.Level.WARNING, "cli.crawl-delay", delay));
        }
        return findings;
    }

    private String agent() {
        return Stream.of("yandexnews", "yandex")
                .filter(directives::containsKey)
                .findFirst()
                .orElse("*");
    }

    /** The directive that decides for a path: the longest one that matches. {@code Allow} wins a tie. */
    private Optional<Directive> decisive(String path) {
        return directives.getOrDefault(agent(), List.of()).stream()
                .filter(directive -> directive.covers(path))
                .max(comparing((Directive directive) -> directive.pattern().length())
                        .thenComparing(Directive::allows));
    }

    /** The path as RFC 9309 compares it: non-ASCII characters percent-encoded, and unreserved ones decoded. */
    private static String normalised(String path) {
        return PercentEscapes.normalised(PercentEscapes.escaped(path, PRINTABLE), PercentEscapes.UNRESERVED);
    }
}
