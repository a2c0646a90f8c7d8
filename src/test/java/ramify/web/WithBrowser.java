package ramify.web;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import ramify.io.Disk;
import ramify.testing.Fixtures;
import ramify.testing.Tools;

/**
 * Gives each test a headless Chromium, where it is installed. Screenshots go to target/screenshots.
 */
abstract class WithBrowser {
  @TempDir private Path folder;
  private ChromeDriver browser;

  Path folder() {
    return folder;
  }

  ChromeDriver browser() {
    return browser;
  }

  @BeforeEach
  void startBrowser() {

    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.need("chromium"))
            .addArguments(
                "--headless",
                "--window-size=1440,1250",
                "--enable-unsafe-swiftshader",
                "--use-angle=swiftshader",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync")
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    folder.toString(),
                    "profile.default_content_setting_values.automatic_downloads",
                    1));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Tools.need("chromedriver"))
                .build(),
            options);
  }

  @AfterEach
  void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  String text(String selector) {
    return (String)
        browser.executeScript(
            "return document.querySelector(arguments[0])?.textContent ?? ''", selector);
  }

  void click(String selector) {
    browser.findElement(By.cssSelector(selector)).click();
  }

  Object picture(String selector) {
    return browser.executeScript(
        "return document.querySelector(arguments[0]).toDataURL()", selector);
  }

  void assertRedraws(String canvas, Runnable action) throws Exception {
    Object before = picture(canvas);
    action.run();
    Fixtures.await(canvas + " changes", () -> !picture(canvas).equals(before));
  }

  void finish(String name) {
    Disk.write(
        Path.of("target", "screenshots", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    assertEquals(
        List.of(),
        browser.manage().logs().get("browser").getAll().stream()
            .filter(entry -> entry.getLevel().getName().equals("SEVERE"))
            .toList());
  }
}
