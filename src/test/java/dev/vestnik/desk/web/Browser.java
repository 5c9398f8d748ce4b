package dev.vestnik.desk.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** One Chromium, which prefers Russian, for all tests. */
final class Browser {
    private static ChromeDriver browser;

    private Browser() {}

    static synchronized ChromeDriver shared() {
        if (browser == null) {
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
        return browser;
    }

    static synchronized void quit() {
        if (browser != null) {
            browser.quit();
            browser = null;
        }
    }

    static WebElement the(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** Presses Tab until the element has the focus, and then these keys. */
    static void type(String selector, CharSequence... keys) {
        WebElement wanted = the(selector);
        for (int tabs = 0; !wanted.equals(browser.switchTo().activeElement()); tabs++) {
            assertThat(tabs).as("presses of Tab to reach " + selector).isLessThan(100);
            new Actions(browser).sendKeys(Keys.TAB).perform();
        }
        new Actions(browser).sendKeys(keys).perform();
    }

    /** Leaves a screenshot of the page at each width in {@code target/screenshots}. */
    static void assertFitsAndIsSelfContained(String name) {
        for (int width : List.of(360, 1280)) {
            browser.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
            assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            assertThat(
                            browser.executeScript(
                                    "return performance.getEntriesByType('resource').map(entry => entry.name.replace(location.origin, ''))"))
                    .isEqualTo(List.of("/style.css"));
            assertThat(browser.executeScript(
                            "return document.querySelectorAll('img, script, [href^=javascript]').length"))
                    .isEqualTo(0L);
            try {
                Files.write(
                        Files.createDirectories(Path.of("target/screenshots")).resolve(name + "-" + width + ".png"),
                        browser.getScreenshotAs(OutputType.BYTES));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
