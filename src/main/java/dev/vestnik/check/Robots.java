package dev.vestnik.check;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.support.PercentEscapes;
import dev.vestnik.support.Wildcard;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads a {@code robots.txt} as Yandex's robots do. */
final class Robots {
    /** An {@code Allow} or {@code Disallow} line, in the group of this {@code User-agent}. */
    private record Directive(String agent, boolean allows, String pattern) {
        /** Whether the pattern matches the path. A star matches any characters, and a final $ the path's end. */
        boolean covers(String path) {
            return Wildcard.of(pattern.endsWith("$") ? pattern.substring(0, pattern.length() - 1) : pattern + "*")
                    .matches(normalised(path));
        }
    }

    private static final String PRINTABLE = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    private static final String NEWS_ROBOT = "YandexNews";
    private static final String MAIN_ROBOT = "YandexBot";
    private static final String PICTURE_ROBOT = "YandexImages";

    private final Map<String, List<Directive>> groups = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Robots(String text) {
        List<String> agents = new ArrayList<>();
        boolean naming = false;
        for (String line : text.replace("\uFEFF", "").lines().toList()) {
            String[] parts = line.split("#", 2)[0].split(":", 2);
            String name = parts[0].strip().toLowerCase(Locale.ROOT);
            String value = parts.length < 2 ? "" : parts[1].strip();
            if (name.equals("user-agent")) {
                agents = naming ? agents : new ArrayList<>();
                agents.add(value);
                groups.putIfAbsent(value, new ArrayList<>());
            } else if (name.matches("(?:dis)?allow") && !value.isEmpty()) {
                agents.forEach(agent -> requireNonNull(groups.get(agent))
                        .add(new Directive(agent, name.equals("allow"), normalised(value))));
            }
            // Other lines, such as Sitemap, belong to no group and end none.
            naming = name.equals("user-agent") || (naming && !name.matches("(?:dis)?allow|crawl-delay"));
        }
    }

    /** A finding if Yandex may not fetch the feed or sub-feed at this path. */
    Optional<Finding> checkFeed(String path) {
        return ban(path, NEWS_ROBOT, MAIN_ROBOT)
                .map(ban -> Rule.ROBOTS.finding(
                        "cli.robots-forbids-feed",
                        ban.pattern(),
                        // An Allow that is shorter than the Disallow would lose to it.
                        ban.pattern().length() > normalised(path).length()
                                ? Message.of("cli.robots-remove", ban.agent())
                                : Message.of("cli.robots-allow", path, ban.agent())));
    }

    Optional<Finding> checkStories(List<String> paths) {
        return check(paths, MAIN_ROBOT, "cli.robots-forbids-story");
    }

    Optional<Finding> checkPictures(List<String> paths) {
        return check(paths, PICTURE_ROBOT, "cli.robots-forbids-picture");
    }

    /** One finding for all the paths that the robot may not fetch. */
    private Optional<Finding> check(List<String> paths, String robot, String key) {
        List<Message> bans = paths.stream()
                .flatMap(path -> ban(path, robot, NEWS_ROBOT).stream()
                        .map(ban -> Message.of(key, ban.pattern(), ban.agent(), path)))
                .toList();
        return bans.stream()
                .findFirst()
                .map(first -> Rule.ROBOTS.finding(
                        bans.size() > 1 ? Message.of("cli.robots-forbids-many", first, bans.size()) : first));
    }

    /**
     * The {@code Disallow} that keeps a robot from a path. Its own group replaces {@code Yandex}, and that replaces
     * {@code *}. The second robot may fetch the path too, so its group counts if it has one of its own.
     */
    private Optional<Directive> ban(String path, String robot, String secondRobot) {
        String agent = Stream.of(robot, "Yandex")
                .filter(groups::containsKey)
                .findFirst()
                .orElse("*");
        return Stream.of(agent, secondRobot)
                .flatMap(group -> decisive(group, path).stream())
                .filter(directive -> !directive.allows())
                .findFirst();
    }

    /** The directive that decides for a path: the longest one that matches. {@code Allow} wins a tie. */
    private Optional<Directive> decisive(String agent, String path) {
        return groups.getOrDefault(agent, List.of()).stream()
                .filter(directive -> directive.covers(path))
                .max(comparing((Directive directive) -> directive.pattern().length())
                        .thenComparing(Directive::allows));
    }

    /** The path as RFC 9309 compares it: non-ASCII characters percent-encoded, and unreserved ones decoded. */
    private static String normalised(String path) {
        return PercentEscapes.normalised(PercentEscapes.escaped(path, PRINTABLE), PercentEscapes.UNRESERVED);
    }
}
