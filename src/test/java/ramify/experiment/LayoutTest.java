package ramify.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.testing.Fixtures;
import ramify.testing.Jpegs;

class LayoutTest {
  @TempDir private Path home;
  private final List<String> warnings = new ArrayList<>();

  private Path folder() {
    return home.resolve("trial");
  }

  private void make(String names, byte[] image) {
    for (String name : names.split(" *; *", -1)) {
      for (String file :
          name.endsWith(".mp4") ? List.of("") : List.of("/a.jpg", "/b.jpg", "/c.jpg")) {
        Disk.write(folder().resolve(name + file), image);
      }
    }
  }

  private Layout layout(DateOrder order) {
    return Layout.of(
        folder(),
        CaptureSearch.under(folder(), folder().resolve("out"), warnings::add),
        Optional.ofNullable(order),
        warnings::add);
  }

  private String understood(DateOrder order) {
    return layout(order).entries().stream()
        .map(entry -> entry.plant() + " " + entry.moment().describe())
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-03-02/p10; 2026-03-02/p2; 2026-03-04/p2 | p2 2026-03-02; p2 2026-03-04; p10 2026-03-02
          A 1/20260302; A 1/20260304                   | A 1 2026-03-02; A 1 2026-03-04
          007_2026_03_02; 2001_2026-03-04.mp4          | 007 2026-03-02; 2001 2026-03-04
          2026/03/02/a; 2026/3/4/a                     | a 2026-03-02; a 2026-03-04
          2026-03-02; 2026-03-04                       | trial 2026-03-02; trial 2026-03-04
          a/13.03.2026; a/02.04.2026                   | a 2026-03-13; a 2026-04-02
          a_03-13-2026; a_04-02-2026                   | a 2026-03-13; a 2026-04-02
          a 2 Mar 2026; a March 4, 2026                | a 2026-03-02; a 2026-03-04
          a_20260302_101500; a_2026-03-02T1830         | a 2026-03-02T10:15:00; a 2026-03-02T18:30:00
          2026-03-02_1015; 2026-03-04_1015             | 1015 2026-03-02; 1015 2026-03-04
          day2/a; day10/a; b_12dap                     | a day2; a day10; b day12
          dry/a/2026-03-02; wet/b/2026-03-02           | a 2026-03-02; b 2026-03-02
          dry/1/2026-03-02; wet/1/2026-03-02           | dry_1 2026-03-02; wet_1 2026-03-02
          a/2026-03-02/side; b/2026-03-02/side         | a 2026-03-02; b 2026-03-02
          a/2026-03-02/IMG_0012.mp4; a/2026-03-04/images | a 2026-03-02; a 2026-03-04
          2026-03-02/1.mp4; 2026-03-02/2.mp4           | 1 2026-03-02; 2 2026-03-02
          dry/2026-03-02/1.mp4; dry/2026-03-02/2.mp4   | 1 2026-03-02; 2 2026-03-02
          a/2026-03-02; .trash/2026-03-04; out/2026-03-06 | a 2026-03-02
          """)
  void plantsAndDatesAreReadFromTheNames(String names, String wanted) {
    make(names, new byte[1]);
    assertEquals(wanted, understood(null));
  }

  @Test
  void anAmbiguousDateIsRefusedUntilItIsSettled() {
    make("a/02-03-2026; a/04-03-2026", new byte[1]);
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> layout(null)).getMessage(),
        "02-03-2026 is ambiguous",
        "--date-order dmy for 2026-03-02",
        "--date-order mdy for 2026-02-03");
    assertEquals("a 2026-02-03; a 2026-04-03", understood(DateOrder.MDY));
  }

  @Test
  void camerasClocksDateWhatNamesDoNot() {
    BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_3BYTE_BGR);
    make("first/a; first/b", Jpegs.takenAt(image, "2026:03:02 10:15:00"));
    make("second/a; second/b", Jpegs.takenAt(image, "2026:03:04 09:00:00"));
    make("second/c", new byte[1]);
    assertEquals(
        "a 2026-03-02T10:15:00; a 2026-03-04T09:00:00; b 2026-03-02T10:15:00; b"
            + " 2026-03-04T09:00:00",
        understood(null));
    Fixtures.assertContains(warnings.toString(), "second/c is left out, for it has no date");
  }

  @Test
  void captureJsonGoesFirstAndIdsAreSafeUniqueAndLasting() throws IOException {
    Map.of(
            "x_2020-01-01", "\"id\": \"../../up\", \"date\": \"2026-03-02 10:15+0100\"",
            "y", "\"id\": \"same\", \"date\": \"20260304\"",
            "z", "\"id\": \"SAME\", \"date\": \"2026-03-06\"",
            "zz", "\"id\": \"plant.csv\", \"date\": \"2026-03-08\"")
        .forEach(
            (name, keys) ->
                Disk.write(
                    folder().resolve(name + "/capture.json"),
                    ("{\"plant\": 7, " + keys + "}").getBytes(UTF_8)));
    Files.createSymbolicLink(folder().resolve("again"), folder());
    assertEquals(
        "7 2026-03-02T10:15:00+01:00; 7 2026-03-04; 7 2026-03-06; 7 2026-03-08", understood(null));
    assertEquals(
        List.of("up", "same", "7_2026-03-06", "plant_csv"),
        layout(null).withIds(Map.of("y", "same")).entries().stream().map(Entry::id).toList());
  }
}
