package dev.vestnik.model;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a page tells search engines. A robot's name limits the directives after it, up to the next name or the line's end:
 *
 * <pre>
 * noarchive, bingbot: nofollow, noindex     only Bing may not index the page
 * </pre>
 *
 * @param lines a line for each {@code meta} element and each {@code X-Robots-Tag} header
 */
public record RobotsDirectives(String lines) {
    private static final String EVERY_ROBOT = "robots";
    private static final Set<String> GOOGLE = Set.of("googlebot", "googlebot-news");
    private static final Set<String> YANDEX = Set.of("yandex", "yandexbot");
    private static final Set<String> NOINDEX = Set.of("noindex", "none");

    /** A directive with a value, as in {@code max-image-preview: none}. Any other word before a colon names a robot. */
    private static final String WITH_VALUE = "(?:max-[\\w-]++|unavailable_after)\\s*+:\\s*+[^\\s,;]*+";

    private static final Pattern WORD = Pattern.compile(WITH_VALUE + "|(?<robot>[a-z][\\w.-]*+)\\s*+:|[^\\s,;]++");

    public boolean excludeGoogle() {
        return exclude(GOOGLE);
    }

    public boolean excludeYandex() {
        return exclude(YANDEX);
    }

    public boolean excludeAnOutlet() {
        return excludeGoogle() || excludeYandex();
    }

    private boolean exclude(Set<String> robots) {
        return lines.toLowerCase(Locale.ROOT).lines().anyMatch(line -> saysNoindex(line, robots));
    }

    private static boolean saysNoindex(String line, Set<String> robots) {
        boolean applies = true;
        for (Matcher word = WORD.matcher(line); word.find(); ) {
            String robot = word.group("robot");
            if (robot != null) {
                applies = robot.equals(EVERY_ROBOT) || robots.contains(robot);
            } else if (applies && NOINDEX.contains(word.group())) {
                return true;
            }
        }
        return false;
    }
}
