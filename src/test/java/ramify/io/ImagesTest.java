package ramify.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.testing.Fixtures;
import ramify.testing.Jpegs;
import ramify.tree.Vec3;
import ramify.vision.Photo;

class ImagesTest {
  @TempDir private Path folder;

  private static byte[] encode(BufferedImage image, String format) {
    return Disk.bytes(out -> ImageIO.write(image, format, out));
  }

  /**
   * A dark JPEG, 64 by 32, that is bright at its top left, with an orientation and a focal length
   * of 50 mm on film.
   */
  private static byte[] jpeg(int orientation) {
    BufferedImage image = new BufferedImage(64, 32, BufferedImage.TYPE_3BYTE_BGR);
    image.createGraphics().fillRect(0, 0, 16, 16);
    return Jpegs.withExif(image, orientation, 0xa405, 50);
  }

  @ParameterizedTest
  @CsvSource({
    "1,64,4,4",
    "2,64,60,4",
    "3,64,60,28",
    "4,64,4,28",
    "5,32,4,4",
    "6,32,28,4",
    "7,32,28,60",
    "8,32,4,60"
  })
  void exifOrientationIsApplied(int orientation, int width, int x, int y) {
    Disk.write(folder.resolve("a.jpg"), jpeg(orientation));
    Photo photo = Images.read(folder.resolve("a.jpg"));
    assertEquals(width, photo.width());
    assertTrue(photo.colour(x, y).y() > 200);
  }

  @Test
  void theFocalLengthComesFromExif() {
    assertEquals(
        50 * Math.hypot(64, 32) / 43.267,
        Exif.of(jpeg(1)).focalPixels(Images.decode(jpeg(1), "a")).get(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tiff"})
  void sixteenBitGreyKeepsItsLevel(String format) {
    BufferedImage image = new BufferedImage(40, 40, BufferedImage.TYPE_USHORT_GRAY);
    image.getRaster().setSample(5, 6, 0, 100 * 257);
    assertEquals(new Vec3(100, 100, 100), Images.decode(encode(image, format), "a").colour(5, 6));
  }

  @ParameterizedTest
  @ValueSource(ints = {BufferedImage.TYPE_4BYTE_ABGR, BufferedImage.TYPE_BYTE_INDEXED})
  void alphaAndPalettesKeepTheirColours(int type) {
    BufferedImage image = new BufferedImage(40, 40, type);
    image.setRGB(5, 6, 0xff3366cc);
    assertEquals(new Vec3(0x33, 0x66, 0xcc), Images.decode(encode(image, "png"), "a").colour(5, 6));
  }

  @Test
  void aTruncatedJpegIsRefused() {
    byte[] whole = Disk.bytes(Fixtures.capture().shot(0).image());
    Fixtures.assertContains(
        assertThrows(
                BadInput.class,
                () -> Images.decode(Arrays.copyOf(whole, whole.length / 2), "a.jpg"))
            .getMessage(),
        "a.jpg is truncated");
  }

  @Test
  void aBillionPixelsAreRefusedFromTheHeader() {
    byte[] png = encode(new BufferedImage(40, 40, BufferedImage.TYPE_3BYTE_BGR), "png");
    ByteBuffer.wrap(png).putInt(16, 32_000).putInt(20, 32_000);
    Fixtures.assertContains(
        assertThrows(BadInput.TooLarge.class, () -> Images.decode(png, "a.png")).getMessage(),
        "32000 x 32000");
  }
}
