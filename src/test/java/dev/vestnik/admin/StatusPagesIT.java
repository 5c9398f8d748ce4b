package dev.vestnik.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The pages in Chromium. Screenshots of each are left in {@code target/screenshots}. */
class StatusPagesIT {
    private static ChromeDriver browser;

    private final Replica replica = Desk.open();

    @BeforeAll
    static void launch() {
        ChromeOptions options = new ChromeOptions().setBinary(Tools.find("chromium"));
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--accept-lang=ru");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(Tools.find("chromedriver")))
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private static WebElement the(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private void open(String path) {
        browser.get(replica.managementUrl(path));
    }

    private static void assertMarkupStayedText() {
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
                        "removed \"(фото)\"");

        the(".language").click();
        assertThat(the("html[lang=en] .state.exported").getText()).isEqualTo("exported");
        the("article:has(.exported) summary").click();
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
    void aPageFitsNarrowAndWideScreensAndLoadsNothingFromOutside(String name, String path) throws IOException {
        for (int width : List.of(360, 1280)) {
            browser.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
            open(path);
            assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            assertThat(browser.executeScript(
                            "return performance.getEntriesByType('resource').map(entry => entry.name)"))
                    .isEqualTo(List.of(replica.managementUrl("/style.css")));
            Files.write(
                    Files.createDirectories(Path.of("target/screenshots")).resolve(name + "-" + width + ".png"),
                    browser.getScreenshotAs(OutputType.BYTES));
        }
    }
}
