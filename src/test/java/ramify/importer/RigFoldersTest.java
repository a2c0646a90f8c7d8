package ramify.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.awt.image.ConvolveOp;
import java.awt.image.Kernel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.camera.Lens;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.image.Photo;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.testing.Fixtures;

/** Folders as rigs write them. */
class RigFoldersTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private void write(String pattern, UnaryOperator<Photo> change) {
    for (Shot shot : Fixtures.capture().shots()) {
      Disk.write(
          folder.resolve(String.format(pattern, 20 * shot.number())),
          Images.jpeg(Images.toImage(change.apply(Images.read(shot.image())))));
    }
  }

  private void write(String pattern) {
    write(pattern, photo -> photo);
  }

  private List<Shot> open() {
    return Captures.open(folder, warnings::add).shots();
  }

  private void assertTakes(String pattern, String... words) {
    assertEquals(
        IntStream.range(0, 8)
            .mapToObj(i -> folder.resolve(String.format(pattern, 20 * i)))
            .toList(),
        open().stream().sorted(Comparator.comparingInt(Shot::place)).map(Shot::image).toList());
    assertEquals(Math.min(1, words.length), warnings.size(), warnings.toString());
    Fixtures.assertContains(warnings.toString(), words);
  }

  private static Photo blurred(Photo photo) {
    float[] box = new float[25];
    Arrays.fill(box, 1f / box.length);
    return Images.copyOf(
        new ConvolveOp(new Kernel(5, 5, box), ConvolveOp.EDGE_NO_OP, null)
            .filter(Images.toImage(photo), null));
  }

  @Test
  void aFolderForEachViewGivesItsTurn() {
    write("Vis_SV_%d/0_0_0.jpg");
    write("NIR_SV_%d/0_0_0.jpg");
    assertTakes("Vis_SV_%d/0_0_0.jpg", "8 images are taken", "8 images of another camera");
    assertEquals(Optional.of(100.0), open().get(5).turnDegrees());
  }

  @Test
  void foldersOfWholeCapturesAreNotViews() {
    Stream.of("a", "b", "c").forEach(plant -> write(plant + "/%03d.jpg"));
    Fixtures.assertContains(assertThrows(BadInput.class, this::open).getMessage(), "holds no JPEG");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%03d_mask.png", "%03d.mask.png", "%03d.jpg.png", "mask-%03d.png"})
  void masksAreLeftOut(String masks) {
    write("%03d.jpg");
    write(masks);
    assertTakes("%03d.jpg", "8 masks");
  }

  @Test
  void silhouettesAloneAreViews() {
    write("%03d_mask.png");
    assertTakes("%03d_mask.png");
  }

  @Test
  void aSmallCameraIsLeftOut() {
    write("big_%d.jpg");
    write("aux_%d.jpg", photo -> photo.reduced(3));
    assertTakes("big_%d.jpg", "8 much smaller images, such as aux_0.jpg");
  }

  @Test
  void aSecondRingOfAnotherNameStays() {
    write("high_%d.jpg");
    write("low_%d.jpg");
    assertEquals(16, open().size());
  }

  @Test
  void theSharpestOfEachStopIsTakenUnderItsOwnNumber() {
    write("%03d_a.jpg", RigFoldersTest::blurred);
    write("%03d_b.jpg");
    write("%03d_c.jpg", photo -> blurred(blurred(photo)));
    assertTakes("%03d_b.jpg", "16 less sharp shots");
    assertEquals(List.of(7, 2), List.of(open().get(2).number(), open().get(2).place()));
  }

  @Test
  void aTableThatNeverTurnedIsNamed() {
    Photo first = Images.read(Fixtures.capture().shot(0).image());
    write("%03d.jpg", photo -> first);
    assertTakes("%03d.jpg", "Did the table turn?");
  }

  @Test
  void aColmapModelFollowsImagesThatWereShrunk() {
    write("images_2/%03d.jpg", photo -> photo.reduced(2));
    Disk.write(
        folder.resolve("sparse/0/cameras.txt"),
        "1 PINHOLE 600 800 1000 1000 300 400\n".getBytes(UTF_8));
    Disk.write(
        folder.resolve("sparse/0/images.txt"),
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    i
                        + " "
                        + Math.cos(0.17 * i)
                        + " 0 "
                        + Math.sin(0.17 * i)
                        + " 0 0 0 5 1 "
                        + String.format("%03d.jpg\n\n", 20 * i))
            .collect(Collectors.joining())
            .getBytes(UTF_8));
    Lens lens = open().get(3).load(Rig.UNKNOWN).camera().lens();
    assertEquals(
        List.of(300.0, 500.0, 149.5, 199.5),
        List.of((double) lens.width(), lens.fx(), lens.cx(), lens.cy()));
    Fixtures.assertContains(warnings.toString(), "scaled");
  }
}
