package dev.vestnik.app.config;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.support.Digest;
import dev.vestnik.support.Excerpt;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings under one prefix. Reading does not throw: each problem is noted, so that all are reported together, and
 * a key that nobody reads is one of them.
 */
final class ConfigSection {
    private static final Pattern SECRET =
            Pattern.compile("(?i)pas+w|secret|token|jaas|key$|header|cookie|authoriz|proxy");
    private static final Pattern INDEX = Pattern.compile("\\[\\d+]$|_\\d+_$");

    private final ConfigLayers layers;
    private final String prefix;
    private final Set<String> known;
    private final List<String> problems;
    private final Digest valuesRead = new Digest();

    ConfigSection(ConfigLayers layers, String name) {
        this(layers, name + ".", new LinkedHashSet<>(), new ArrayList<>());
    }

    private ConfigSection(ConfigLayers layers, String prefix, Set<String> known, List<String> problems) {
        this.layers = layers;
        this.prefix = prefix;
        this.known = known;
        this.problems = problems;
    }

    /** Returns the accepted spellings of a key that is named after a field: publishedAt and published-at. */
    static Stream<String> spellings(String field) {
        return Stream.of(field, field.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT))
                .distinct();
    }

    ConfigSection section(String name) {
        return new ConfigSection(layers, prefix + name + ".", known, problems);
    }

    /** The names of the sections within this one. */
    Set<String> names() {
        Set<String> names = new TreeSet<>();
        for (String key : layers.writtenKeys()) {
            if (key.startsWith(prefix) && key.indexOf('.', prefix.length()) > 0) {
                names.add(key.substring(prefix.length(), key.indexOf('.', prefix.length())));
            }
        }
        String start = ConfigLayers.variable(prefix);
        List<String> written = names.stream()
                .map(name -> ConfigLayers.variable(prefix + name + "."))
                .toList();
        for (String variable : layers.variables()) {
            if (variable.startsWith(start)
                    && variable.indexOf('_', start.length()) > 0
                    && written.stream().noneMatch(variable::startsWith)) {
                names.add(variable.substring(start.length(), variable.indexOf('_', start.length()))
                        .toLowerCase(Locale.ROOT));
            }
        }
        return names;
    }

    /** Lists this section's user-chosen keys. In an environment variable's name, {@code _} stands for {@code -}. */
    Set<String> keys() {
        Set<String> keys = new TreeSet<>();
        layers.writtenKeys().stream()
                .filter(key -> key.startsWith(prefix))
                .forEach(key -> keys.add(key.substring(prefix.length())));
        Set<String> written = keys.stream().map(ConfigLayers::variable).collect(toSet());
        String start = ConfigLayers.variable(prefix);
        layers.variables().stream()
                .filter(variable -> variable.startsWith(start))
                .map(variable -> variable.substring(start.length()))
                .filter(name -> !written.contains(name))
                .forEach(name -> keys.add(name.replace('_', '-').toLowerCase(Locale.ROOT)));
        known.add(prefix + "NAME");
        return keys;
    }

    <T> @Nullable T optional(String key, ValueType<T> kind) {
        known.add(prefix + key);
        String value = layers.value(prefix + key);
        return value == null ? null : parsed(key, value, kind);
    }

    <T> T optional(String key, ValueType<T> kind, T otherwise) {
        return requireNonNullElse(optional(key, kind), otherwise);
    }

    /** Returns the key's value, or "" if it is missing or invalid, in which case {@link #finish} will throw. */
    String required(String key, ValueType<String> kind) {
        require(key, kind);
        return optional(key, kind, "");
    }

    void require(String key, ValueType<?> kind) {
        if (layers.value(prefix + key) == null && layers.value(prefix + key + "[0]") == null) {
            problem(key, "is missing; expected " + kind.expected());
        }
    }

    <T> List<T> list(String key, ValueType<T> kind) {
        known.add(prefix + key);
        return layers.values(prefix + key).stream()
                .flatMap(value -> Stream.ofNullable(parsed(key, value, kind)))
                .toList();
    }

    /** A hash of the keys and values that this object has read so far. Ask once. */
    String digestOfValuesRead() {
        return valuesRead.hex();
    }

    void problem(String key, String message) {
        problems.add(prefix + key + " " + message);
    }

    /** Throws if anything was wrong, or any key under this section was not read. */
    void finish() {
        Set<String> knownVariables = known.stream().map(ConfigLayers::variable).collect(toSet());
        List<String> unknown = new ArrayList<>();
        for (String key : layers.writtenKeys()) {
            boolean isSection =
                    layers.value(key) == null && known.stream().anyMatch(name -> name.startsWith(key + "."));
            if (key.startsWith(prefix)
                    && !isSection
                    && !known.contains(INDEX.matcher(key).replaceFirst(""))
                    && !key.endsWith("]")) {
                unknown.add(unknown(key, known));
            }
        }
        for (String variable : new TreeSet<>(layers.variables())) {
            if (variable.startsWith(ConfigLayers.variable(prefix))
                    && !knownVariables.contains(INDEX.matcher(variable).replaceFirst(""))) {
                unknown.add(unknown(variable, knownVariables));
            }
        }
        unknown.addAll(problems);
        if (!unknown.isEmpty()) {
            throw new InvalidSettings(unknown);
        }
    }

    private <T> @Nullable T parsed(String key, String value, ValueType<T> kind) {
        valuesRead.add(key).add(value.strip());
        T parsed = kind.parse(value.strip());
        if (parsed == null) {
            problem(
                    key,
                    "is " + shown(prefix.endsWith(".headers.") ? prefix : key, value) + "; expected "
                            + kind.expected());
        }
        return parsed;
    }

    /** Returns the error message for an unknown key, listing the valid keys of the deepest section around it. */
    private String unknown(String key, Set<String> names) {
        char separator = key.startsWith(prefix) ? '.' : '_';
        List<String> expected = List.of();
        for (int end = key.lastIndexOf(separator);
                end > 0 && expected.isEmpty();
                end = key.lastIndexOf(separator, end - 1)) {
            String section = key.substring(0, end + 1);
            expected = names.stream()
                    .filter(name -> name.startsWith(section))
                    .map(name -> name.substring(section.length()).split("\\.", 2)[0])
                    .distinct()
                    .sorted()
                    .toList();
        }
        return "%s is %s, but there is no such setting; expected one of %s"
                .formatted(
                        Excerpt.of(key, 200),
                        shown(key, requireNonNullElse(layers.value(key), "")),
                        String.join(", ", expected));
    }

    private static String shown(String key, String value) {
        return SECRET.matcher(key).find() ? "set" : Excerpt.quoted(value.replaceFirst("(?<=://)[^/]*@", "…@"));
    }
}
