package ramify.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import ramify.correction.Edit;
import ramify.format.EditsJson;
import ramify.format.TreeJson;
import ramify.io.Images;
import ramify.io.Json;
import ramify.testing.Fixtures;
import ramify.testing.Schemas;
import ramify.testing.Trial;

/** An experiment's index, and the reports that it leads to. */
class ExperimentPageTest extends WithBrowser {
  private Object script(String code) {
    return browser().executeScript("return " + code);
  }

  private Path saved(String name) throws Exception {
    Path file = folder().resolve(name);
    Fixtures.await(name + " is saved", () -> Files.exists(file) && Files.size(file) > 0);
    return file;
  }

  private void press(CharSequence key) {
    new Actions(browser()).sendKeys(key).perform();
  }

  @Test
  void theIndexShowsDatesCurvesAndEachLeafInItsColour() throws Exception {
    browser().get(Trial.results().resolve("index.html").toUri().toString());
    Fixtures.await(
        "the pictures show",
        () -> script("[...document.images].filter(image => image.naturalWidth).length").equals(4L));
    Fixtures.assertContains(text("#grid"), "p01", "treatment: control", "2026-03-08", "good");
    Fixtures.assertContains(text("#groups"), "Leaf area, mm²", "control (1)");
    assertEquals(4L, script("document.querySelectorAll('#groups circle').length"));
    click("#groups .save");
    assertTrue(Images.read(saved("groups.png")).width() > 1000);
    Object ground = script("getComputedStyle(document.body).backgroundColor");
    click("#theme");
    assertNotEquals(ground, script("getComputedStyle(document.body).backgroundColor"));
    finish("index");

    click("#grid tbody th a");
    Fixtures.await(
        "the dates show",
        () -> script("document.querySelectorAll('#dates figure').length").equals(4L));
    click("#organs button:nth-child(2)");
    assertEquals(
        List.of(4L, 1L),
        script(
            "(lit => [lit.length, new Set(lit.map(leaf =>"
                + " leaf.style.color)).size])([...document.querySelectorAll('#dates"
                + " polygon:not(.faded)')])"));
    finish("dates");
  }

  @Test
  void aReportKeepsItsEditsInSightAndThroughAReload() throws Exception {
    Path result = Trial.results().resolve(Trial.id(3));
    browser().manage().window().setSize(new Dimension(1280, 800));
    browser().get(result.resolve("report.html").toUri().toString());
    Fixtures.await("the table shows", () -> text("#leaves thead").contains("Organ"));
    browser().findElement(By.cssSelector("#leaves tbody tr")).sendKeys(Keys.ENTER);
    assertEquals("selected", script("document.activeElement.className"));
    click("#join");
    press(Keys.ESCAPE);
    Fixtures.assertContains(text("#editing"), "Leaf");
    click("#join");
    browser().findElement(By.cssSelector("#traits tbody tr")).sendKeys(Keys.ENTER);
    Fixtures.assertContains(text("#refusal"), "only with a leaf");
    for (String place : List.of("0", "document.body.scrollHeight")) {
      script("scrollTo(0, " + place + ")");
      assertEquals(
          true,
          script(
              "(box => box.top > 0 && box.bottom <"
                  + " innerHeight)(document.getElementById('refusal').getBoundingClientRect())"));
    }
    browser().findElement(By.id("organ")).sendKeys(Keys.chord(Keys.CONTROL, "a"), "42", Keys.ENTER);
    Fixtures.await("the edit is listed", () -> text("#edits").contains("organ 42"));
    assertNotEquals("BODY", script("document.activeElement.tagName"));

    browser().navigate().refresh();
    Fixtures.await("the edit is still there", () -> text("#edits").contains("organ 42"));
    script("scrollTo(0, 0)");
    click("#tool option[value=leaf]");
    new Actions(browser())
        .moveToElement(browser().findElement(By.id("photo")))
        .click()
        .moveByOffset(40, -40)
        .click()
        .perform();
    click("#end");
    click("#save-edits");
    Path file = saved(Trial.id(3) + ".edits.json");
    Schemas.assertValid("edits", file);
    assertEquals(
        List.of(Edit.Organ.class, Edit.AddLeaf.class),
        EditsJson.read(
                Json.read(file),
                TreeJson.read(result).estimate(),
                warning -> assertEquals("", warning))
            .stream()
            .map(Edit::getClass)
            .toList());

    assertRedraws("#scene canvas", () -> click("#follow"));
    assertRedraws("#marks", () -> click("#labels"));
    Fixtures.assertContains(
        (String) script("document.getElementById('marks').ariaLabel"), "Scale bar of", "mm");
    assertEquals(
        List.of("Rank, from the lowest", "Area, mm² (±2 sd)"),
        List.of(text("#rank .x"), text("#rank .y")));
    click("#snap");
    assertTrue(Images.read(saved(Trial.id(3) + ".png")).width() > 300);
    finish("followed");
  }
}
