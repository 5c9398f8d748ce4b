package dev.vestnik.testing;

import static java.util.stream.Collectors.joining;

import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.app.config.Settings;
import dev.vestnik.app.config.SettingsReader;
import dev.vestnik.support.LruMap;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A configuration under construction. It starts with the native sources desk and wire, and the feed main over both. */
public final class Setup {
    private static final Map<String, Settings> READ = Collections.synchronizedMap(new LruMap<>(20));

    private final Map<String, String> keys = new TreeMap<>();
    private final StringBuilder more = new StringBuilder();
    private final String prefix;

    /** Topics are named after the prefix, so that tests can share a broker. */
    public Setup(String prefix) {
        this.prefix = prefix;
        set("public-url", "https://feeds.example.org");
        set("topics.journal", topic("journal")).set("topics.rejected", topic("rejected"));
        source("desk", "native").source("wire", "native").feed("main", "desk,wire");
    }

    public Setup() {
        this("test");
    }

    public String topic(String name) {
        return prefix + "." + name;
    }

    /** Sets a key under {@code vestnik}. */
    public Setup set(String key, String value) {
        return setAny("vestnik." + key, value);
    }

    public Setup setAny(String key, String value) {
        keys.put(key, value);
        return this;
    }

    public Setup source(String name, String format) {
        return set("sources." + name + ".topic", topic(name))
                .set("sources." + name + ".format", format)
                .set("sources." + name + ".site", "https://news.example.org");
    }

    public Setup feed(String name, String sources) {
        String feed = "feeds." + name + ".";
        return set(feed + "title", "Заречный вестник")
                .set(feed + "link", "https://news.example.org/")
                .set(feed + "description", "Городская газета.")
                .set(feed + "logo", "https://news.example.org/logo.png")
                .set(feed + "square-logo", "https://news.example.org/logo-180.png")
                .set(feed + "sources", sources);
    }

    public Setup without(String section) {
        keys.keySet().removeIf(key -> key.startsWith("vestnik." + section + "."));
        return this;
    }

    /** Gives a source another name. Its topic stays, and so do the feeds' lists of sources. */
    public Setup renamed(String source, String name) {
        String prefix = "vestnik.sources." + source + ".";
        Map.copyOf(keys).forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                keys.remove(key);
                set("sources." + name + "." + key.substring(prefix.length()), value);
            }
        });
        return this;
    }

    public Setup append(String yaml) {
        more.append(yaml);
        return this;
    }

    public String yaml() {
        return keys.entrySet().stream()
                        .map(key -> key.getKey() + ": "
                                + com.fasterxml.jackson.databind.node.TextNode.valueOf(key.getValue()) + "\n")
                        .collect(joining())
                + more;
    }

    public Settings settings() {
        return READ.computeIfAbsent(
                yaml(), text -> SettingsReader.read(new ConfigLayers("test", text, Map.of(), Map.of())));
    }
}
