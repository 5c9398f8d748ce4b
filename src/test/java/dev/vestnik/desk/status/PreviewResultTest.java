package dev.vestnik.desk.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.app.config.Settings;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreviewResultTest {
    private static PreviewResult preview(String source, String payload) {
        Settings settings = new Setup().source("wire", "rss").settings();
        return PreviewResult.of(settings.mainFeed(), settings.sources().get(source), payload, Newsroom.START);
    }

    @ParameterizedTest
    @CsvSource({"desk, %s, {}", "wire, <rss>%s</rss>, <item></item>"})
    void aFloodOfEmptyEventsIsCutShortWithAWord(String source, String document, String event) {
        PreviewResult result = preview(source, document.formatted(event.repeat(400_000 / event.length())));
        assertThat(result.findings()).hasSize(201);
        assertThat(result.findings().get(0).message()).startsWith("over the limit of 1,000 events in one preview");
        assertThat(result.moreFindings()).isEqualTo(source.equals("desk") ? 800 : 1800);
    }

    @Test
    void aFeedThatGrowsWhenEscapedIsCutShort() {
        PreviewResult result = preview(
                "desk",
                Newsroom.article("1").with("body", "я " + "'".repeat(900_000)).toString());
        assertThat(result.items()).isEqualTo(1);
        assertThat(result.xml()).endsWith("…").hasSize(1024 * 1024 + 1);
    }
}
