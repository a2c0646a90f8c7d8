package ramify.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.format.TreeJson;
import ramify.io.Json;
import ramify.result.Verdict;
import ramify.testing.Fixtures;
import ramify.tree.Vec3;

/**
 * Guards the accuracy on the reference captures, with the scorers that come with them, wherever
 * that folder exists.
 */
class AccuracyTest {
  private static final Path SHARED = Scorer.SHARED;

  @TempDir private Path out;

  @BeforeEach
  void needsTheCapturesAndTheirScorers() throws Exception {
    assumeTrue(Files.isDirectory(SHARED.resolve("captures")));
    // Where CI runs, a missing scorer is a failure.
    assumeTrue(
        System.getenv("RAMIFY_ALL_TESTS") != null
            || (Files.exists(Path.of("/usr/bin/python3"))
                && new ProcessBuilder("/usr/bin/python3", "-c", "import scipy, cv2, skimage")
                        .start()
                        .waitFor()
                    == 0));
  }

  private Json score(Path capture, Path references, String options) {
    Run.of(
            Stream.concat(
                    Stream.of("reconstruct", capture, "--only", "tree", "--out", out),
                    Pattern.compile(" ").splitAsStream(options).filter(word -> !word.isEmpty()))
                .toArray())
        .expect(0);
    ObjectNode scores = Scorer.score(out, references, capture.endsWith("images"));
    Verdict verdict = TreeJson.read(out).estimate().verdict();
    scores.put("good", verdict.grade() == Verdict.Grade.GOOD ? 1 : 0);
    scores.put("goodStems", Fixtures.doubtsBesideRosette(verdict).isEmpty() ? 1 : 0);
    return new Json(scores, "the scores", "");
  }

  private static void assertMeets(String targets, List<Json> scores) {
    for (String target : targets.split(" ", -1)) {
      String[] sides = target.split("[<>]", -1);
      double mean =
          scores.stream()
              .mapToDouble(score -> score.get(sides[0]).number())
              .average()
              .orElseThrow();
      assertTrue(
          target.contains("<")
              ? mean <= Double.parseDouble(sides[1])
              : mean >= Double.parseDouble(sides[1]),
          target + " is missed: " + scores.stream().map(Json::node).toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper-2 paper-3 paper-4 paper-5|''|acc<0.7 iou>0.97 topology>0.95 pixels<0.2 coverage>0.88"
            + " coverage<0.99 goodStems>1",
        "romi-real|''|matched>25 angle<8 internode<1.2 good>1"
      })
  void referenceCapturesMeetTheirTargets(String names, String options, String targets)
      throws Exception {
    List<Json> scores = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      scores.add(
          score(
              SHARED.resolve("captures").resolve(name),
              SHARED.resolve("captures").resolve(name),
              options));
    }
    assertMeets(targets, scores);
  }

  @Tag("thorough")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper-2 paper-3 paper-4 paper-5|--frames 9|iou>0.85 topology>0.75 coverage>0.88",
        "herb-21 seedlings-26 cereal-23 cereal-24|''|iou>0.9 topology>0.85 found>0.9 attached>0.9"
            + " area<0.1 length<0.05 totalArea<0.08 diameter<0.1",
        "maize-1|''|outline>0.9",
        "maize-2|''|outline>0.9 unused>0.85",
        "maize-4 maize-5|''|outline>0.93 unused>0.88 good>1",
        "romi-dry|''|precision>0.97 recall>0.9",
        "hard-7 hard-8|''|acc<1.5 iou>0.95 topology>0.85 coverage>0.8",
        "woody-25 hand-31 roots-29|''|iou>0.97 topology>0.95 leaves<0 roots<1 good>1",
        "still-6|''|iou>0.97 topology>0.95 leaves<0 roots<1 goodStems>1",
        "walk-27|''|iou>0.9 topology>0.85 roots>4 roots<4",
        "tomato|''|onPlant>0.9 stem>0.55 sideStem>0.5 outline>0.55",
        "basil-bush|''|outline>0.9",
        "fruit-9 fruit-10|''|iou>0.97 topology>0.97",
        "bright-12|''|iou>0.92 topology>0.85",
        "bush-13|''|iou>0.9 topology>0.8 coverage>0.88",
        "romi-virtual|''|iou>0.9 topology>0.9",
        "romi-branched|''|precision>0.95 recall>0.82 roots<1 good<0",
        "romi-leafy|''|precision>0.8 recall>0.3"
      })
  void theOtherCapturesMeetTheirs(String names, String options, String targets) throws Exception {
    referenceCapturesMeetTheirTargets(names, options, targets);
  }

  @Tag("thorough")
  @Test
  void aRealRootHangsFromItsBase() {
    assertMeets(
        "onPlant>0.95 stem>0.9 leaves<0",
        List.of(
            score(
                Scorer.capture("root/images"),
                Scorer.capture("root"),
                "--step 9.85 --mm-per-pixel 0.1")));
    List<Vec3> tap = TreeJson.read(out).estimate().tree().curves().get(0).points();
    assertEquals(87, tap.get(0).z() - tap.get(tap.size() - 1).z(), 5);
  }

  @Tag("thorough")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "formats/colmap/binary|--images ../shared/captures/romi-real/images --distance 300",
        "formats/romi-scan|''",
        "captures/romi-real/images|--step -6 --distance 300 --focal 1200"
      })
  void theRealPlantIsFoundByEveryRoute(String path, String options) throws Exception {
    assertMeets(
        "matched>23",
        List.of(score(SHARED.resolve(path), SHARED.resolve("captures/romi-real"), options)));
  }

  @Tag("thorough")
  @Test
  void distanceGivesTheLengthsThoughTheAimWanders() throws Exception {
    Path capture = SHARED.resolve("captures/romi-real");
    assertMeets(
        "matched>26 internode<0.75",
        List.of(score(capture.resolve("images"), capture, "--distance 300")));
  }
}
