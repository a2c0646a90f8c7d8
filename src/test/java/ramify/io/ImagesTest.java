package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.image.Photo;
import ramify.testing.Fixtures;
import ramify.testing.Jpegs;
import ramify.tree.Vec3;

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

  private Path twelveBits(String name, int level, int brightPixels) {
    BufferedImage image = new BufferedImage(100, 100, BufferedImage.TYPE_USHORT_GRAY);
    IntStream.range(0, 10_000)
        .forEach(
            i -> image.getRaster().setSample(i % 100, i / 100, 0, i < brightPixels ? 9000 : level));
    Disk.write(folder.resolve(name), encode(image, "png"));
    return folder.resolve(name);
  }

  @Test
  void aCapturesViewsShareOneRangeWhateverGleamsInThem() {
    SampleRange range = new SampleRange();
    List<Path> views =
        List.of(
            twelveBits("hot.png", 2048, 1),
            twelveBits("gleam.png", 2048, 500),
            twelveBits("dark.png", 512, 0));
    views.forEach(range::expect);
    assertEquals(
        List.of(new Vec3(128, 255, 0), new Vec3(128, 255, 0), new Vec3(32, 32, 0)),
        views.stream()
            .map(file -> Images.decode(Disk.bytes(file), "a", range))
            .map(photo -> new Vec3(photo.colour(50, 50).y(), photo.colour(0, 0).y(), 0))
            .toList());
  }

  @Test
  void aBlackFirstViewDoesNotBleachTheOthers() {
    SampleRange range = new SampleRange();
    range.expect(twelveBits("black.png", 3, 0));
    assertEquals(
        128, Images.decode(Disk.bytes(twelveBits("a.png", 2048, 0)), "a", range).colour(9, 9).y());
  }

  @Test
  void exifIsFoundInAFileWithLargeXmpBlocks() {
    byte[] plain = jpeg(1);
    ByteBuffer file = ByteBuffer.allocate(plain.length + 8 * 65_002).put(plain, 0, 20);
    for (int block = 0; block < 8; block++) {
      file.putShort((short) 0xffe1)
          .putShort((short) 65_000)
          .put(Arrays.copyOf("http://ns.adobe.com/xmp/extension/".getBytes(UTF_8), 64_998));
    }
    Disk.write(folder.resolve("a.jpg"), file.put(plain, 20, plain.length - 20).array());
    assertTrue(Exif.of(folder.resolve("a.jpg")).focalPixels(Images.decode(plain, "a")).isPresent());
  }

  /** A TIFF of one colour, 32 pixels square, with one further tag that has one value. */
  private static byte[] tiff(int tag, int value, int... samples) {
    Map<Integer, Integer> tags =
        new TreeMap<>(
            Map.of(
                256,
                32,
                257,
                32,
                258,
                8,
                259,
                1,
                262,
                samples.length > 2 ? 2 : 1,
                273,
                256,
                277,
                samples.length,
                278,
                32,
                279,
                1024 * samples.length,
                tag,
                value));
    ByteBuffer file = ByteBuffer.allocate(256 + 1024 * samples.length);
    file.putInt(0x4d4d002a).putInt(8).putShort((short) tags.size());
    tags.forEach((key, number) -> file.putInt(key << 16 | 3).putInt(1).putInt(number << 16));
    IntStream.range(256, file.capacity())
        .forEach(i -> file.put(i, (byte) samples[(i - 256) % samples.length]));
    return file.array();
  }

  @ParameterizedTest
  @CsvSource({"0,100", "1,100", "2,50"})
  void aTiffsFurtherChannelIsWhatTheFileSays(int meaning, int green) {
    assertEquals(green, Images.decode(tiff(338, meaning, 40, 100, 20, 128), "a").colour(5, 5).y());
    assertEquals(green, Images.decode(tiff(338, meaning, 100, 128), "a").colour(5, 5).y());
  }

  @ParameterizedTest
  @ValueSource(ints = {254, 50706})
  void theThumbnailOfARawFileIsNotTakenForIt(int tag) {
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> Images.inspect(tiff(tag, 1, 40, 100, 20), "frame 0"))
            .getMessage(),
        "frame 0 is a raw file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpg", "png", "tif"})
  void aFileIsWholeOnlyWithItsEnd(String format, @TempDir Path folder) {
    BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_3BYTE_BGR);
    new SplittableRandom(1).nextBytes(Images.bytesOf(image));
    byte[] bytes = Disk.bytes(out -> ImageIO.write(image, format, out));
    Path file = folder.resolve("view." + format);
    Disk.write(file, Arrays.copyOf(bytes, bytes.length * 3 / 4));
    assertThrows(BadInput.class, () -> Images.checkWhole(file));
    Disk.write(file, bytes);
    Images.checkWhole(file);
    // Phones put more behind the end.
    Disk.write(file, Arrays.copyOf(bytes, bytes.length + 100));
    Images.checkWhole(file);
  }
}
