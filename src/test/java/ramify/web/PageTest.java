package ramify.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;
import ramify.camera.Pixel;
import ramify.correction.Edit;
import ramify.engine.Tracing;
import ramify.format.EditsJson;
import ramify.format.TraceFile;
import ramify.format.TreeJson;
import ramify.image.Photo;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Json;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.testing.Films;
import ramify.testing.Fixtures;
import ramify.testing.Schemas;
import ramify.testing.Served;

/** The live page and the report. */
class PageTest extends WithBrowser {
  @Test
  void theLivePageFollowsACapture() throws Exception {
    try (Served served = new Served(folder())) {
      served.http().sendFrames("plant", 0, 1, 2);
      browser().get(served.http().url() + "/#plant");
      Fixtures.await("three frames show", () -> text("#figures dd").equals("3"));
      assertEquals("capturing", text("#state"));
      served.http().sendFrames("plant", 3, 4, 5, 6, 7).finish();
      Fixtures.await(
          "the end shows", () -> text("#state").equals("done") && text("#figures dd").equals("8"));
      assertRedraws("#scene canvas", () -> click("#colour option[value=sigma]"));
      assertEquals(8, browser().findElements(By.cssSelector("#sigma circle")).size());
      finish("live");
    }
  }

  @Test
  void aChosenFolderBecomesACapture() throws Exception {
    try (Served served = new Served(folder())) {
      browser().get(served.http().url());
      finish("welcome");
      browser().findElement(By.id("folder")).sendKeys(Fixtures.folder().toString());
      Fixtures.await("the capture ends", () -> text("#state").equals("done"));
      Fixtures.assertSameTree(Fixtures.estimate().tree(), served.http().tree("plant").tree());
    }
  }

  @Test
  void theLengthThatIsTypedGivesTheScaleAndMasksAreNoViews() throws Exception {
    Path images = Files.createDirectories(folder().resolve("chosen/images"));
    List<Path> photographs = Disk.list(Fixtures.folder().resolve("images"));
    for (Path file : photographs) {
      Files.copy(file, images.resolve(Disk.name(file)));
      Files.copy(file, images.resolve(Disk.name(file).replace(".", "_mask.")));
    }
    try (Served served = new Served(folder())) {
      browser().get(served.http().url());
      browser().findElement(By.id("folder")).sendKeys(images.toString());
      click("select[name=measure] option[value=height]");
      browser().findElement(By.name("length")).sendKeys("123");
      browser().findElement(By.name("step")).sendKeys("20");
      click("#send");
      Fixtures.await("the capture ends", () -> text("#state").equals("done"));
      Estimate estimate = served.http().tree("images");
      assertEquals(photographs.size(), estimate.views().size() + estimate.skipped().size());
      assertTrue(estimate.scaleKnown());
      assertEquals(123, estimate.tree().heightMm(estimate.up()), 1);
    }
  }

  @Test
  void aVideoThatIsDroppedTakesTheScaleThatIsTyped() throws Exception {
    byte[] film = Disk.bytes(Films.ofFixture(folder().resolve("turn.mp4")));
    try (Served served = new Served(folder())) {
      browser().get(served.http().url());
      browser()
          .executeScript(
              """
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[0]), letter => letter.charCodeAt(0))], 'turn.mp4'));
              dispatchEvent(new DragEvent('drop', {dataTransfer}));
              """,
              Base64.getEncoder().encodeToString(film));
      click("select[name=measure] option[value=height]");
      browser().findElement(By.name("length")).sendKeys("123");
      click("#send");
      Fixtures.await("the capture ends", () -> text("#state").matches("done|failed"));
      Estimate estimate = served.http().tree("turn");
      assertTrue(estimate.scaleKnown());
      assertEquals(123, estimate.tree().heightMm(estimate.up()), 1);
    }
  }

  private void openReport(String name) throws Exception {
    ResultFolder results = new ResultFolder(folder().resolve("out"));
    results.writeAll(new TreeJson(name, Fixtures.estimate()), Fixtures.capture().shots(), 2);
    browser().get(results.report().toUri().toString());
    Fixtures.await("the table shows", () -> !text("#traits tbody").isEmpty());
  }

  @Test
  void theReportOpensOfflineAndKeepsNamesAsText() throws Exception {
    String name = "</script><img src=x onerror=document.body.remove()>";
    openReport(name);
    assertEquals(name, text("#name"));
    assertEquals(
        0L, browser().executeScript("return performance.getEntriesByType('resource').length"));
    assertRedraws("#scene canvas", () -> click("#traits tbody tr:nth-child(2)"));
    assertRedraws("#photo", () -> click("#play"));
    finish("report");
  }

  @Test
  void whatIsTracedAndPaintedCanBeRead() throws Exception {
    openReport("plant");
    click("#tool option[value=trace]");
    new Actions(browser())
        .moveToElement(browser().findElement(By.id("photo")))
        .click()
        .moveByOffset(0, -80)
        .click()
        .perform();
    click("#save");
    click("#tool option[value=paint]");
    new Actions(browser())
        .moveToElement(browser().findElement(By.id("photo")))
        .clickAndHold()
        .moveByOffset(0, -80)
        .release()
        .perform();
    click("#save");
    Fixtures.await(
        "both are saved",
        () ->
            Files.exists(folder().resolve("trace.json"))
                && Files.exists(folder().resolve("stem-mask-007.png")));
    Tracing tracing =
        TraceFile.read(folder().resolve("trace.json"), warning -> assertEquals("", warning)).get(0);
    assertEquals(7, tracing.frame());
    assertEquals(0, tracing.lines().get(0).points().get(0).distance(new Pixel(300, 400)), 3);
    Photo mask = Images.read(folder().resolve("stem-mask-007.png"));
    assertTrue(mask.colour(300, 370).y() > 100 && mask.colour(330, 370).y() == 0);
  }

  private int rows() {
    return browser().findElements(By.cssSelector("#traits tbody tr")).size();
  }

  @Test
  void aCurveIsRemovedAndBroughtBackAndTheCaptureIsDeleted() throws Exception {
    try (Served served = new Served(folder())) {
      served.http().sendFrames("plant", 0, 1, 2, 3, 4, 5, 6, 7).finish();
      int curves = served.http().awaitEnd("plant").get("curves").integer();
      browser().get(served.http().url() + "/#plant");
      Fixtures.await("the table shows", () -> rows() == curves);
      click("#traits tbody tr:last-child");
      click("#remove");
      Fixtures.await(
          "the curve is gone", () -> rows() == curves - 1 && text("#edits").startsWith("remove"));
      assertEquals(curves - 1, served.http().tree("plant").tree().curves().size());
      click("#traits tbody tr:first-child");
      click("#reparent");
      click("#traits tbody tr:nth-child(2)");
      Fixtures.assertContains(text("#refusal"), "cycle");
      finish("corrected");
      click("#undo-edit");
      Fixtures.await("the curve is back", () -> rows() == curves && text("#edits").isEmpty());
      Fixtures.assertSameTree(Fixtures.estimate().tree(), served.http().tree("plant").tree());
      click("#delete");
      browser().switchTo().alert().accept();
      Fixtures.await("it is deleted", () -> served.registry().find("plant").isEmpty());
    }
  }

  @Test
  void theReportSavesEditsForTheCommandLine() throws Exception {
    openReport("plant");
    click("#traits tbody tr:last-child");
    browser().findElement(By.xpath("//select[@id='kind']/option[.='fruit']")).click();
    click("#traits tbody tr:last-child");
    click("#remove");
    click("#save-edits");
    Path file = folder().resolve(EditsJson.FILE);
    Fixtures.await("it is saved", () -> Files.exists(file) && Files.size(file) > 0);
    Schemas.assertValid("edits", file);
    List<Edit> edits =
        EditsJson.read(Json.read(file), Fixtures.estimate(), warning -> assertEquals("", warning));
    assertEquals(
        List.of(Edit.Rename.class, Edit.Remove.class), edits.stream().map(Edit::getClass).toList());
  }
}
