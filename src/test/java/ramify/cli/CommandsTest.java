package ramify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.feed.FolderSender;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Json;
import ramify.result.Skipped;
import ramify.result.Verdict;
import ramify.testing.Fixtures;
import ramify.testing.Program;
import ramify.testing.Schemas;
import ramify.tree.Vec3;

class CommandsTest {
  @TempDir private Path folder;

  private double iou(Path result) {
    return Json.parse(
            Run.of("evaluate", result, Fixtures.folder().resolve("truth.json"), "--json")
                .expect(0)
                .out()
                .getBytes(UTF_8),
            "scores")
        .get("iou")
        .number();
  }

  @Test
  void everyCommandsHelpHasAnExample() {
    Main.everyCommand()
        .getSubcommands()
        .keySet()
        .forEach(
            name ->
                Fixtures.assertContains(
                    Run.of(name, "--help").expect(0).out(), "Example:", "ramify " + name));
    Fixtures.assertContains(Run.of("completion").out(), "--step", "reconstruct");
  }

  @Test
  void helpShowsItsDefaultsAndCompletionLoadsInBash() throws Exception {
    for (String name : Main.everyCommand().getSubcommands().keySet()) {
      assertFalse(Run.of(name, "--help").out().contains("${"), name);
    }
    assertFalse(Run.of("--help").out().contains("${") || Run.of().err().contains("${"));
    Fixtures.assertContains(Run.of("serve", "--help").out(), "-h, --help", "Default: 8080");
    Path script = folder.resolve("ramify.bash");
    Disk.write(script, Run.of("completion").out().getBytes(UTF_8));
    Process bash =
        new ProcessBuilder(
                "bash",
                "-c",
                "source \"$0\"; COMP_LINE='ramify serve --po'; COMP_WORDS=($COMP_LINE);"
                    + " COMP_CWORD=2; _complete_ramify 2>/dev/null; echo \"${COMPREPLY[@]}\"",
                script.toString())
            .redirectErrorStream(true)
            .start();
    assertEquals("--port", new String(bash.getInputStream().readAllBytes(), UTF_8).strip());
  }

  @Test
  void badUsageIsStatusTwo() {
    Run.of().expect(2, "reconstruct");
    Run.of("reconstruct", "x").expect(2, "--out");
    Run.of("reconstruct", folder.resolve("nothing"), "--out", folder)
        .expect(2, "nothing does not exist");
    Run.of("export", Fixtures.folder().resolve("truth.json"), "--out", folder.resolve("a.stl"))
        .expect(2, ".swc");
    Run.of("serve", "--data", folder, "--host", "0.0.0.0", "--token", "")
        .expect(2, "needs a token");
  }

  @Test
  void reconstructWritesEverythingThatIsPromised() {
    Run.of("reconstruct", Fixtures.folder(), "--out", folder, "--updates")
        .expect(0, "8/8", "report.html");
    assertEquals(
        List.of(
            "leaves.csv",
            "overlays",
            "plant.csv",
            "report.html",
            "traits.csv",
            "tree.json",
            "updates"),
        Disk.list(folder).stream().map(Disk::name).toList());
    assertEquals(600, Images.read(folder.resolve("overlays/007.png")).width());
    assertEquals(1, TreeJson.read(folder.resolve("updates/000.json")).estimate().framesUsed());
    Fixtures.assertContains(
        Disk.text(folder.resolve("traits.csv")),
        "id,parent,order,length_mm,diameter_mm,position_on_parent_mm,internode_mm,branch_angle_deg,divergence_deg,mean_curvature_per_mm,sway_mm,length_mm_sd,");
    assertTrue(iou(folder) > 0.9);
  }

  @Test
  void badImagesAreSkippedAndListed() throws IOException {
    Path images = Fixtures.copy(folder).resolve("images");
    Files.delete(images.resolve("000.jpg"));
    Disk.write(
        images.resolve("003.jpg"), Arrays.copyOf(Disk.bytes(images.resolve("003.jpg")), 5000));
    Disk.write(
        images.resolve("005.jpg"),
        Images.jpeg(new BufferedImage(80, 60, BufferedImage.TYPE_3BYTE_BGR)));
    Run.of("reconstruct", folder, "--out", folder, "--only", "tree")
        .expect(0, "000.jpg does not exist", "003.jpg is truncated", "005.jpg is 80 x 60");
    assertEquals(
        List.of(0, 3, 5),
        TreeJson.read(folder).estimate().skipped().stream().map(Skipped::frame).toList());
    Run.of("check", folder, "--out", folder)
        .expect(2, "000.jpg", "003.jpg", "005.jpg", "contact-sheet.png");
  }

  @Test
  void anEmptySceneFails() {
    Disk.list(Fixtures.copy(folder).resolve("images"))
        .forEach(
            image ->
                Disk.write(
                    image, Images.jpeg(new BufferedImage(600, 800, BufferedImage.TYPE_3BYTE_BGR))));
    Run.of("reconstruct", folder, "--out", folder.resolve("out"))
        .expect(1, "the verdict is failed", "No plant");
    assertEquals(
        Verdict.Grade.FAILED, TreeJson.read(folder.resolve("out")).estimate().verdict().grade());
  }

  @Test
  void aBareFolderTakesItsScaleFromThePlantsHeight() {
    Path images = Fixtures.folder().resolve("images");

    Run.of("reconstruct", images, "--step", 20, "--focal", 1352, "--out", folder, "--only", "tree")
        .expect(0, "scale is unknown");
    assertFalse(TreeJson.read(folder).estimate().scaleKnown());
    Run.of(
            "reconstruct",
            images,
            "--step",
            20,
            "--focal",
            1352,
            "--height",
            250,
            "--out",
            folder,
            "--only",
            "tree")
        .expect(0);
    DoubleSummaryStatistics heights =
        TreeJson.read(folder).estimate().tree().points().stream()
            .mapToDouble(Vec3::z)
            .summaryStatistics();
    assertEquals(250, heights.getMax() - heights.getMin(), 2);
  }

  @Test
  void aBatchGoesOnPastABadCaptureAndSkipsWhatIsDone() {
    Object[] batch = {
      "reconstruct",
      folder.resolve("missing"),
      Fixtures.copy(folder.resolve("=a")),
      Fixtures.folder(),
      "--frames",
      5,
      "--out",
      folder.resolve("out")
    };
    Run.of(batch).expect(2, "missing does not exist", "2 of 3");
    Run.of(batch).expect(2, "=a is done already", "plant is done already");
    Fixtures.assertContains(
        Disk.text(folder.resolve("out/traits.csv")), "capture,id,parent", "\n'=a,", "\nplant,");
  }

  private Run batch(String day, int frames) {
    Path plants = folder.resolve(day);
    return Run.of(
        "reconstruct",
        plants.resolve("a"),
        plants.resolve("b"),
        "--frames",
        frames,
        "--only",
        "tree",
        "--out",
        folder.resolve("out"));
  }

  @Test
  void aBatchRedoesWhatHasOtherImagesOrOptionsAndKeepsTheEarlierResult() throws IOException {
    Stream.of("day1/a", "day1/b", "day2/a", "day2/b")
        .forEach(name -> Fixtures.copy(folder.resolve(name)));
    Files.delete(folder.resolve("day2/a/images/001.jpg"));
    batch("day1", 4).expect(0);
    batch("day2", 4).expect(0, "a.earlier-1", "b is done already");
    assertEquals(3, TreeJson.read(folder.resolve("out/a")).estimate().framesUsed());
    assertEquals(4, TreeJson.read(folder.resolve("out/a.earlier-1")).estimate().framesUsed());
    batch("day2", 3).expect(0, "a.earlier-2", "b.earlier-1");
    assertEquals(3, TreeJson.read(folder.resolve("out/b")).estimate().framesUsed());
  }

  @Test
  void aTrainedModelAndATracingAreUsed() {
    Path model = folder.resolve("model.json");
    Run.of(
            "train",
            Fixtures.folder(),
            "--mask",
            Fixtures.folder().resolve("stem-mask-000.png"),
            "--out",
            model)
        .expect(0, "slopeVariance");
    Schemas.assertValid("model", model);
    Run.of("reconstruct", Fixtures.folder(), "--model", model, "--out", folder, "--only", "tree")
        .expect(0);
    assertTrue(iou(folder) > 0.9);
    Disk.write(
        folder.resolve("trace.svg"),
        "<svg><polyline points='100,700 120,400 100,100'/></svg>".getBytes(UTF_8));
    Run.of(
            "reconstruct",
            Fixtures.folder(),
            "--trace",
            folder.resolve("trace.svg"),
            "--frames",
            1,
            "--out",
            folder,
            "--only",
            "tree")
        .expect(0, "1 curves");
  }

  @Test
  void watchWaitsForHalfWrittenFilesAndGivesTheSameTree() throws Exception {
    Path rig = folder.resolve("rig");
    try (Program watch = new Program(folder, "watch", rig, "--out", folder, "--only", "tree")) {
      watch.awaitOutput("Watching");
      FolderSender sender = new FolderSender(rig, "plant");
      sender.start(Fixtures.capture());
      for (Shot shot : Fixtures.capture().shots()) {
        byte[] image = Disk.bytes(shot.image());
        sender.frame(shot, shot.number() == 2 ? Arrays.copyOf(image, 9000) : image);
      }
      watch.awaitOutput("7/8");
      sender.frame(Fixtures.capture().shot(2), Disk.bytes(Fixtures.capture().shot(2).image()));
      assertEquals(0, watch.status(), watch.output());
    }
    Fixtures.assertSameTree(Fixtures.estimate().tree(), TreeJson.read(folder).estimate().tree());
  }

  @Test
  void watchWritesItsResultOnCtrlC() throws Exception {
    Path rig = Fixtures.copy(folder.resolve("rig"));
    Disk.write(
        rig.resolve("capture.json"),
        "{\"turntable\": {\"stepDegrees\": 20, \"distance\": 950, \"focalPixels\": 1352, \"tiltDegrees\": 6}}"
            .getBytes(UTF_8));
    try (Program watch = new Program(folder, "watch", rig, "--out", folder)) {
      watch.awaitOutput("frame 8 ");
      assertEquals(0, watch.interrupt(), watch.output());
    }
    assertTrue(Files.exists(folder.resolve("report.html")));
    assertEquals(8, TreeJson.read(folder).estimate().framesUsed());
  }
}
