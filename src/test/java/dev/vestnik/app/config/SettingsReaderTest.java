package dev.vestnik.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsReaderTest {
    private static Settings read(String yaml, Map<String, String> environment) {
        return SettingsReader.read(new ConfigLayers("vestnik.yaml", yaml, environment, Map.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            feeds.main.encoding     | latin1       | is "latin1"; expected one of utf-8, windows-1251, koi8-r
            feeds.main.max-size     | 10MB         | is "10MB"; expected a number of bytes
            feeds.main.sources      | desk,dsek    | is "dsek"; expected one of desk, wire
            feeds.main.square-logo  | ``           | is missing; expected an http(s) address
            feeds.main.link         | /news        | is "/news"; expected an http(s) address
            feeds.main.titel        | Вестник      | is "Вестник", but there is no such setting; expected one of categories,
            sources.desk.time-zone  | Moscow       | is "Moscow"; expected a time zone
            sources.desk.format     | docx         | is "docx"; expected one of native
            sources.wire.topic      | test.desk    | is "test.desk", like vestnik.sources.desk.topic
            sources.wire.topic      | test.journal | is "test.journal", like vestnik.topics.journal
            public-url              | ``           | is missing
            publik-url              | x            | is "x", but there is no such setting; expected one of
            """)
    void aWrongKeyIsNamedWithItsValueAndWhatWasExpected(String key, String value, String message) {
        assertThatThrownBy(() -> new Setup().set(key, value).settings())
                .isInstanceOf(InvalidSettings.class)
                .hasMessageStartingWith("vestnik." + key + " " + message);
    }

    @Test
    void halfALoginIsRefusedAndAMisspelledPasswordIsNotShown() {
        assertThatThrownBy(() -> new Setup()
                        .set("admin.username", "editor")
                        .set("admin.pasword", "s3cret")
                        .settings())
                .hasMessageContainingAll("vestnik.admin.pasword is set, but", "vestnik.admin.password is missing")
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void allProblemsAreReportedTogether() {
        assertThatThrownBy(() -> new Setup()
                        .set("feeds.main.logo", "")
                        .set("sources.desk.charset", "dos")
                        .settings())
                .satisfies(failure -> assertThat(failure.getMessage().lines()).hasSize(2));
    }

    @Test
    void theEnvironmentOverridesAndExtendsTheFile() {
        Settings settings = read(
                new Setup().source("old-cms", "native").yaml(),
                Map.of(
                        "VESTNIK_FEEDS_MAIN_MAX_SIZE",
                        "5000",
                        "VESTNIK_SOURCES_OLD_CMS_TOPIC",
                        "cms",
                        "VESTNIK_SOURCES_BLOG_TOPIC",
                        "blog",
                        "VESTNIK_FEEDS_MAIN_SOURCES",
                        "blog,old-cms"));
        assertThat(settings.feeds().get("main").maxSize()).isEqualTo(5000);
        assertThat(settings.feeds().get("main").scope().sources()).containsExactly("blog", "old-cms");
        assertThat(settings.topics().sources()).containsExactlyInAnyOrder("blog", "cms", "test.desk", "test.wire");
    }

    @Test
    void anUnknownVariableIsReportedToo() {
        assertThatThrownBy(() -> read(new Setup().yaml(), Map.of("VESTNIK_FEEDS_MAIN_MAXSIZE", "1")))
                .hasMessageContainingAll("VESTNIK_FEEDS_MAIN_MAXSIZE", "MAX_SIZE");
    }

    @Test
    void listsAreYamlListsAndKeepTheirCommas() {
        Settings settings =
                read(new Setup().yaml() + "vestnik.feeds.main.categories: ['Наука, техника', Спорт]", Map.of());
        assertThat(settings.feeds().get("main").scope().categories()).containsExactly("Наука, техника", "Спорт");
    }

    @Test
    void kafkaSettingsPassThroughButCannotUndoTheGuarantees() {
        String yaml = new Setup().yaml() + """
                kafka:
                  security.protocol: PLAINTEXT
                  ssl: {truststore: {password: "${STORE}"}}
                  isolation.level: read_uncommitted
                """;
        Cluster cluster = read(yaml, Map.of("KAFKA_SECURITY_PROTOCOL", "SSL", "STORE", "s3cret"))
                .cluster();
        assertThat(cluster.memberSettings("group"))
                .containsAllEntriesOf(Map.of(
                        "security.protocol",
                        "SSL",
                        "ssl.truststore.password",
                        "s3cret",
                        "isolation.level",
                        "read_committed"));
    }

    @ParameterizedTest
    @CsvSource({
        "delivery.timeout.ms, 30000, false",
        "delivery.timeout.ms, 1000, true",
        "retries, 0, true",
        "security.protocol, TLS, true",
        "max.poll.records, many, true"
    })
    void aKafkaSettingThatNoClientCouldStartWithIsFoundAtOnce(String key, String value, boolean isFlawed) {
        assertThat(new Cluster(Map.of("bootstrap.servers", "127.0.0.1:1", key, value))
                        .flaw()
                        .isPresent())
                .isEqualTo(isFlawed);
    }

    @Test
    void brokenYamlIsReportedByLineWithoutQuotingIt() {
        assertThatThrownBy(() -> read("kafka:\n  password: s3cret: x\n", Map.of()))
                .hasMessageStartingWith("vestnik.yaml:2: not valid YAML")
                .hasMessageNotContaining("s3cret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileMayBeginWithAByteOrderMark(String charset) {
        Path file = Workspace.file("vestnik.yaml", ("\uFEFF" + new Setup().yaml()).getBytes(Charset.forName(charset)));
        assertThat(SettingsReader.read(ConfigLayers.over(file))
                        .mainFeed()
                        .masthead()
                        .title())
                .isEqualTo("Заречный вестник");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poll.headers.X-Pass | s3cret пароль         | poll.headers.X-Pass is set; expected printable ASCII
            poll.headers.Host   | s3cret                | poll.headers.Host cannot be sent
            poll.header.X-Pass  | s3cret                | poll.header.X-Pass is set, but there is no such setting
            poll.proxy          | socks5://a:s3cret@b:1 | poll.proxy is set; expected an HTTP proxy
            poll.ca-file        | pom.xml               | poll.ca-file is "pom.xml"; expected the path of a readable PEM file
            poll.post-types     | news?a                | poll.post-types is "news?a"; expected a post type
            """)
    void aWrongSettingOfAPollerIsNamedAndItsSecretIsNot(String key, String value, String message) {
        Setup setup = new Setup()
                .source("desk", "wordpress")
                .set("sources.desk.poll.url", "https://news.example.org")
                .set("sources.desk." + key, value);
        assertThatThrownBy(setup::settings).hasMessageContaining(message).hasMessageNotContaining("s3cret");
    }

    @Test
    void aHeaderCanComeFromTheEnvironment() {
        String yaml = new Setup()
                .set("sources.desk.poll.url", "https://news.example.org")
                .set("sources.desk.poll.headers.Cookie", "a=1")
                .yaml();
        Settings settings = read(
                yaml,
                Map.of(
                        "VESTNIK_SOURCES_DESK_POLL_HEADERS_X_API_KEY",
                        "k",
                        "VESTNIK_SOURCES_DESK_POLL_HEADERS_COOKIE",
                        "a=2"));
        assertThat(settings.connectors().get(0).poll().access().headers())
                .containsOnly(Map.entry("Cookie", "a=2"), Map.entry("x-api-key", "k"));
    }
}
