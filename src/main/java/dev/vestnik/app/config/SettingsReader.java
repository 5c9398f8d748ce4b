package dev.vestnik.app.config;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.connector.Connector;
import dev.vestnik.desk.web.DeskAccess;
import dev.vestnik.desk.web.HostNames;
import dev.vestnik.desk.web.Login;
import dev.vestnik.outlet.Feed;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.Topics;
import dev.vestnik.support.Excerpt;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and checks the whole configuration. {@code docs/configuration.md} describes every key. */
public final class SettingsReader {
    static final ZoneId MOSCOW = ZoneId.of("Europe/Moscow");

    private static final String KAFKA = "kafka.";
    private static final ValueType<String> BASE_URL =
            new ValueType<>("the http(s) address at which Yandex reaches Vestnik, without a query", text -> {
                String url = ValueType.URL.parse(text);
                return url == null || url.contains("?") || url.contains("#") ? null : url.replaceFirst("/+$", "");
            });

    private static final ValueType<String> HOST =
            new ValueType<>("a host name or an IP address, such as desk.example.org", HostNames::of);

    private SettingsReader() {}

    public static Settings read(ConfigLayers layers) {
        ConfigSection root = new ConfigSection(layers, "vestnik");
        String publicUrl = root.required("public-url", BASE_URL);
        Map<String, Source> sources = each(root, "sources", SourceSettingsReader::read);
        Map<String, Feed> feeds = each(
                root, "feeds", (name, section) -> FeedSettingsReader.read(name, section, sources.keySet(), publicUrl));
        List<Connector> connectors = sources.values().stream()
                .map(source -> ConnectorReader.read(source, root.section("sources." + source.name())))
                .toList();
        Cluster cluster = new Cluster(kafka(layers));
        Topics topics = topics(root, sources.values(), cluster);
        DeskAccess desk = new DeskAccess(
                login(root.section("admin")),
                root.optional("admin.open-to-read", ValueType.FLAG, false),
                Set.copyOf(root.list("admin.hosts", HOST)));
        root.finish();
        return new Settings(sources, connectors, feeds, topics, cluster, desk, quarkus(layers));
    }

    private static <T> Map<String, T> each(
            ConfigSection root, String key, BiFunction<String, ConfigSection, T> reader) {
        ConfigSection parent = root.section(key);
        Map<String, T> read = new LinkedHashMap<>();
        for (String name : parent.names()) {
            if (ValueType.NAME.parse(name) == null) {
                root.problem(key, "has " + Excerpt.quoted(name) + "; expected " + ValueType.NAME.expected());
            }
            read.put(name, reader.apply(name, parent.section(name)));
        }
        if (read.isEmpty()) {
            root.problem(key, "is missing; expected at least one, under its name");
        }
        return read;
    }

    /** Reads the user and password. One without the other is an error, so that a typo cannot leave the pages open. */
    static @Nullable Login login(ConfigSection admin) {
        ValueType<String> name = ValueType.matching("a user name without a colon", "[^:]+");
        ValueType<String> password = new ValueType<>("a password", text -> text);
        boolean isGuarded = Stream.of(admin.optional("username", name), admin.optional("password", password))
                .anyMatch(Objects::nonNull);
        return isGuarded ? new Login(admin.required("username", name), admin.required("password", password)) : null;
    }

    /**
     * Reads the topics' names, which must all differ. The consumer group defaults to the journal's name, so that a
     * deployment with a new journal reads its sources from their beginning.
     */
    private static Topics topics(ConfigSection root, Collection<Source> sources, Cluster cluster) {
        String journal = root.optional("topics.journal", ValueType.TOPIC, "vestnik.journal");
        Topics topics = new Topics(
                journal,
                root.optional("topics.rejected", ValueType.TOPIC, "vestnik.rejected"),
                sources.stream().map(Source::topic).toList(),
                cluster.group().orElse(journal));
        Map<String, String> users = new HashMap<>(Map.of(topics.journal(), "topics.journal"));
        BiConsumer<String, String> claim = (topic, key) -> {
            String other = topic.isEmpty() ? null : users.putIfAbsent(topic, key);
            if (other != null) {
                root.problem(
                        key,
                        "is " + Excerpt.quoted(topic) + ", like vestnik." + other + "; expected a topic of its own");
            }
        };
        claim.accept(topics.rejected(), "topics.rejected");
        sources.forEach(source -> claim.accept(source.topic(), "sources." + source.name() + ".topic"));
        return topics;
    }

    private static Map<String, String> kafka(ConfigLayers layers) {
        Stream<String> variables = layers.variables().stream()
                .map(variable -> variable.toLowerCase(Locale.ROOT).replace('_', '.'));
        Map<String, String> settings = new HashMap<>();
        Stream.concat(layers.writtenKeys().stream(), variables)
                .filter(key -> key.startsWith(KAFKA) && !key.endsWith("]"))
                .forEach(key -> {
                    // An empty value is a value here: it is how ssl.endpoint.identification.algorithm is turned off.
                    settings.put(key.substring(KAFKA.length()), requireNonNullElse(layers.value(key), ""));
                });
        settings.remove("bootstrap.servers", "");
        return settings;
    }

    private static Map<String, String> quarkus(ConfigLayers layers) {
        return layers.writtenKeys().stream()
                .filter(key -> key.startsWith("quarkus."))
                .collect(toMap(key -> key, key -> requireNonNullElse(layers.value(key), "")));
    }
}
