package dev.vestnik.desk.web;

import static dev.vestnik.desk.web.Browser.the;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;

/** The pages in Chromium. */
class StatusPagesIT {
    private final ChromeDriver browser = Browser.shared();

    private final Replica replica = Desk.open();

    private void open(String path) {
        browser.get(replica.managementUrl(path));
    }

    private void assertMarkupStayedText() {
        assertThat(the("main").getText()).contains(Desk.MARKUP);
        assertThat(browser.executeScript("return document.querySelectorAll('img, script, [href^=javascript]').length"))
                .isEqualTo(0L);
    }

    @Test
    void anEditorFindsAStoryByItsLinkAndReadsWhyInEitherLanguage() {
        open("/");
        assertThat(the("#feed-main .items").getText()).isEqualTo("1");
        assertThat(the("#feed-main .live").getText()).contains("Паром встал");
        the("[name=q]").sendKeys(Event.link("exported"));
        the(".search button").click();
        assertThat(the(".state.exported").getText()).isEqualTo("в ленте");
        assertThat(the("main").getText())
                .contains(
                        "дубль",
                        "Последняя правка отклонена",
                        "Наберите заголовок обычными буквами",
                        "убрано «(фото)»");

        the(".language").click();
        assertThat(the("html[lang=en] .state.exported").getText()).isEqualTo("exported");
        the("article:has(.exported) .xml summary").click();
        assertThat(the("article:has(.exported) pre").getText()).contains("<title>Паром встал</title>");
    }

    @Test
    void markupInATitleOrAnIdStaysText() {
        open("/rejections");
        assertMarkupStayedText();
        browser.findElement(By.linkText(Desk.MARKUP)).click();
        assertThat(the("[name=q]").getDomProperty("value")).isEqualTo(Desk.MARKUP);
        assertThat(the(".state").getText()).isEqualTo("отклонена");
        assertMarkupStayedText();
    }

    @Test
    void aPastedEventIsPreviewedAndNotPublished() {
        open("/preview?lang=en");
        String event = Event.article("pasted", Instant.now().minusSeconds(5))
                .titled("Паром встал.")
                .with("bodyFormat", "text")
                .with("body", "</textarea>" + "Слово. ".repeat(100))
                .with("extra", "я".repeat(50_000))
                .toString();
        browser.executeScript("arguments[0].value = arguments[1]", the("textarea"), event);
        the(".paste button").click();
        assertThat(the("#result").getText())
                .contains("Stories in the feed: 1", "title-dot", "<title>Паром встал</title>");
        assertThat(the("textarea").getDomProperty("value")).isEqualTo(event);
        assertThat(replica.feed().item("pasted")).isNull();
    }

    @ParameterizedTest
    @CsvSource({"overview, /", "story, /story?q=/n/exported", "rejections, /rejections", "preview, /preview"})
    void aPageFitsNarrowAndWideScreensAndLoadsNothingFromOutside(String name, String path) {
        open(path);
        Browser.assertFitsAndIsSelfContained(name);
    }

    @AfterAll
    static void quit() {
        Browser.quit();
    }
}
