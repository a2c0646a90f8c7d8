package ramify.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Turntable;
import ramify.feed.FolderSender;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.image.Photo;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Exif;
import ramify.io.Images;
import ramify.io.Json;
import ramify.testing.Fixtures;
import ramify.testing.Jpegs;
import ramify.tree.Mat3;

/** Files as other programs really write them. */
class MisreadTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  /**
   * A dark JPEG that is bright at its top left. The tags are pairs of a number and a short value.
   */
  private static byte[] jpeg(int width, int height, int orientation, int... tags) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    image.createGraphics().fillRect(0, 0, 16, 16);
    return Jpegs.withExif(image, orientation, tags);
  }

  private Path transforms(Consumer<ObjectNode> change) {
    ObjectNode json = Json.object().put("w", 64).put("h", 48).put("fl_x", 60);
    for (int i = 0; i < 4; i++) {
      Camera camera = new Turntable(30, 4, 60, 0).camera(i, 64, 48);
      Mat3 r = camera.rotation();
      Disk.write(folder.resolve(i + ".jpg"), jpeg(64, 48, 3));
      json.withArrayProperty("frames")
          .addObject()
          .put("file_path", i + ".jpg")
          .set(
              "transform_matrix",
              Json.tree(
                  IntStream.range(0, 3)
                      .mapToObj(
                          k ->
                              new double[] {
                                r.get(0, k), -r.get(1, k), -r.get(2, k), camera.centre().get(k)
                              })
                      .toList()));
    }
    change.accept(json);
    Disk.write(folder.resolve("transforms.json"), Json.compact(json));
    return folder;
  }

  @Test
  void aResizedPhotographsFocalLengthIsResizedToo() {
    byte[] half = jpeg(200, 100, 1, 0x920a, 50, 0xa002, 400, 0xa003, 200, 0xa20e, 10, 0xa210, 4);
    assertEquals(250, Exif.of(half).focalPixels(Images.decode(half, "a")).get(), 1e-9);
  }

  @Test
  void storedPixelsAndAnUnknownScaleSurviveAReplay() {
    Capture read = Captures.open(transforms(json -> {}), warnings::add);
    FolderSender sender = new FolderSender(folder.resolve("replayed"), "plant");
    sender.start(read);
    read.shots().forEach(shot -> sender.frame(shot, shot.bytes()));
    for (Capture capture :
        List.of(read, Captures.open(folder.resolve("replayed"), warnings::add))) {
      assertTrue(capture.shot(0).load(Rig.UNKNOWN).image().colour(4, 4).y() > 200);
      assertFalse(capture.isToScale());
    }
  }

  @Test
  void distortionIsUsedOrRefusedByName() {
    Function<Consumer<ObjectNode>, Distortion> read =
        change ->
            Captures.open(transforms(change), warnings::add)
                .shot(0)
                .camera()
                .get()
                .lens()
                .distortion();
    Distortion meant = new Distortion(0.1, 0.02, 0.003, 0.004, 0.05);
    assertEquals(
        meant,
        read.apply(
            json ->
                json.set("distortion_coeffs", Json.tree(List.of(0.1, 0.02, 0.003, 0.004, 0.05)))));
    assertEquals(
        meant,
        read.apply(
            json ->
                json.set(
                    "distortion_params", Json.tree(List.of(0.1, 0.02, 0.05, 0, 0.003, 0.004)))));
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> read.apply(json -> json.put("k4", 0.1))).getMessage(),
        "transforms.json: k4");
  }

  @Test
  void aMaskPathHidesWhatItCovers() {
    BufferedImage matte = new BufferedImage(64, 48, BufferedImage.TYPE_3BYTE_BGR);
    matte.createGraphics().fillRect(8, 0, 56, 48);
    Disk.write(folder.resolve("masks/0.png"), Images.png(matte));
    Photo photo =
        Captures.open(
                transforms(json -> json.withObject("/frames/0").put("mask_path", "masks/0.png")),
                warnings::add)
            .shot(0)
            .load(Rig.UNKNOWN)
            .image();
    assertTrue(photo.colour(3, 4).y() < 128 && photo.colour(12, 4).y() > 200);
  }

  @Test
  void twelveBitsInSixteenUseTheWholeRange() {
    BufferedImage image = new BufferedImage(40, 40, BufferedImage.TYPE_USHORT_GRAY);
    image.getRaster().setSample(5, 6, 0, 4000);
    assertEquals(249, Images.decode(Images.png(image), "a").colour(5, 6).y());
  }

  @Test
  void aCounterThatRollsOverKeepsTheOrderOfTaking() {
    Stream.of("9998", "9999", "0001", "0002")
        .forEach(number -> Disk.write(folder.resolve("IMG_" + number + ".jpg"), jpeg(64, 48, 1)));
    assertEquals(
        List.of(2, 3, 0, 1),
        Captures.open(folder, warnings::add).shots().stream().map(Shot::place).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "plant7_side_120deg.jpg,120",
    "VIS_SV_90_z1.png,90",
    "2026_angle-22.5.tif,22.5",
    "IMG_0120.jpg,"
  })
  void aNameMayGiveItsTurn(String name, Double turn) {
    assertEquals(Optional.ofNullable(turn), Shot.turnIn(name));
  }

  @Test
  void aBrokenVideoIsCalledAVideo() {
    Disk.write(folder.resolve("a.mp4"), new byte[99]);
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> Captures.open(folder.resolve("a.mp4"), warnings::add))
            .getMessage(),
        "a.mp4 is not an MP4 or MOV video");
  }
}
