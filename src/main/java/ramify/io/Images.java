package ramify.io;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBufferByte;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import ramify.image.Photo;
import ramify.math.Units;

/** JPEG, PNG, TIFF and HEIC, to and from plain 8-bit colour. */
public final class Images {
  /** More than any camera on a plant rig gives. */
  public static final long MOST_PIXELS = 110_000_000;

  private static final int FEWEST_PIXELS_A_SIDE = 32;

  /** ImageIO's quality for each format. For PNG, a higher one is quicker. */
  private static final float PNG_QUALITY = 0.85f;

  private static final float JPEG_QUALITY = 0.88f;

  private static final Set<String> READABLE =
      Set.of("jpg", "jpeg", "png", "tif", "tiff", "heic", "heif");
  private static final Set<String> TO_CONVERT =
      Set.of("cr2", "cr3", "nef", "arw", "dng", "raf", "orf", "rw2");
  public static final String HOW_TO_CONVERT =
      "Convert raw files with `dcraw -T -w FILES` or the camera maker's program";

  /** The last bytes of each format: the marker EOI, and the chunk IEND with its checksum. */
  private static final Map<String, byte[]> ENDS =
      Map.of(
          "jpg",
          HexFormat.of().parseHex("ffd9"),
          "png",
          HexFormat.of().parseHex("49454e44ae426082"));

  private Images() {}

  /** Whether a name is that of a finished image, and not hidden or temporary. */
  public static boolean isImage(Path file) {
    return READABLE.contains(Disk.extension(file)) && Disk.isFinished(file);
  }

  public static boolean needsConverting(Path file) {
    return TO_CONVERT.contains(Disk.extension(file));
  }

  public static Photo read(Path file) {
    byte[] bytes = Disk.bytes(file);
    return Exif.of(bytes).upright(decode(bytes, file.toString()));
  }

  /** Refuses a file that is cut short. It is decoded only if it lacks a JPEG's or a PNG's end. */
  public static void checkWhole(Path file) {
    byte[] bytes = Disk.bytes(file);
    byte[] end = ENDS.get(inspect(bytes, file.toString()));
    if (end == null
        || !Arrays.equals(bytes, bytes.length - end.length, bytes.length, end, 0, end.length)) {
      samples(bytes, file.toString());
    }
  }

  /** In pixels, as an image is stored. */
  public record Size(int width, int height) {}

  /** From its header, if it can be read. */
  public static Optional<Size> sizeOf(Path file) {
    try {
      byte[] bytes = Disk.bytes(file);
      String name = file.toString();
      return Optional.of(
          withReader(
              Heic.isHeic(bytes) ? Heic.toJpeg(bytes, name) : bytes,
              name,
              reader -> new Size(reader.getWidth(0), reader.getHeight(0))));
    } catch (BadInput e) {
      return Optional.empty();
    }
  }

  /** Refuses a file that is named as a raw one is. */
  public static void refuseRaw(String name) {
    if (TO_CONVERT.contains(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT))) {
      throw raw(name);
    }
  }

  private static BadInput raw(String name) {
    return new BadInput(
        name + " is a raw file, and not a JPEG, PNG, TIFF or HEIC image. " + HOW_TO_CONVERT);
  }

  /**
   * Checks an image's header against the limits without decoding it, and returns the usual
   * extension of its format.
   */
  public static String inspect(byte[] bytes, String name) {
    return Heic.isHeic(bytes)
        ? "heic"
        : withReader(
            bytes,
            name,
            reader -> reader.getFormatName().toLowerCase(Locale.ROOT).replace("jpeg", "jpg"));
  }

  /** An image that is part of no capture. */
  public static Photo decode(byte[] bytes, String name) {
    return decode(bytes, name, new SampleRange());
  }

  public static Photo decode(byte[] bytes, String name, SampleRange range) {
    return toPhoto(samples(bytes, name), range, Tiff.of(bytes).isSolid());
  }

  static BufferedImage samples(byte[] bytes, String name) {
    return withReader(
        Heic.isHeic(bytes) ? Heic.toJpeg(bytes, name) : bytes,
        name,
        reader -> {
          List<String> warnings = new ArrayList<>();
          reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
          BufferedImage image = QuickJpeg.suits(reader) ? QuickJpeg.read(reader) : reader.read(0);
          // The JPEG reader only warns of a file that ends early, and fills the rest with grey.
          if (warnings.stream()
              .anyMatch(warning -> warning.matches("(?i).*(truncated|premature).*"))) {
            throw new EOFException("it ends early");
          }
          return image;
        });
  }

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  private static <T> T withReader(byte[] bytes, String name, Reading<T> reading) {
    refuseRaw(name);
    if (Tiff.of(bytes).isRaw()) {
      throw raw(name);
    }
    ImageInputStream in = new BytesImageStream(bytes);
    Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
    if (!readers.hasNext()) {
      throw new BadInput(
          name
              + (bytes.length == 0
                  ? " is empty"
                  : " is not a JPEG, PNG, TIFF or HEIC image. " + HOW_TO_CONVERT));
    }
    ImageReader reader = readers.next();
    try {
      reader.setInput(in, true, true);
      String size = name + " is " + reader.getWidth(0) + " x " + reader.getHeight(0) + " pixels";
      if (reader.getWidth(0) * (long) reader.getHeight(0) > MOST_PIXELS) {
        throw new BadInput.TooLarge(
            size + "; the limit is " + MOST_PIXELS / Units.MEGA + " megapixels");
      }
      if (Math.min(reader.getWidth(0), reader.getHeight(0)) < FEWEST_PIXELS_A_SIDE) {
        throw new BadInput(size + ", too small to show a plant");
      }
      return reading.from(reader);
    } catch (BadInput e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // ImageIO wraps this error, which is no fault of the image.
      if (e.getCause() instanceof OutOfMemoryError lack) {
        throw lack;
      }
      throw new BadInput(name + " is truncated or damaged (" + e.getMessage() + ")", e);
    } finally {
      reader.dispose();
    }
  }

  /**
   * Takes samples as they are stored, since Java's own conversion would brighten grey images. What
   * is transparent becomes black, unless the file says that its further channel is no transparency.
   */
  private static Photo toPhoto(BufferedImage image, SampleRange range, boolean solid) {
    int width = image.getWidth();
    Optional<Photo> direct = PhotoImages.direct(image);
    if (direct.isPresent()) {
      return direct.get();
    }
    ColorModel model = image.getColorModel();
    boolean plain =
        model instanceof ComponentColorModel
            && model.getNumColorComponents() <= 3
            && model.getComponentSize(0) <= Short.SIZE;
    int bands = plain ? image.getRaster().getNumBands() : 4;
    int alpha = plain ? model.getNumColorComponents() : 3;
    int step = plain && model.getNumColorComponents() == 1 ? 0 : 1;
    float opaque = plain ? (1 << model.getComponentSize(0)) - 1 : 255;
    float full = opaque > 255 ? range.whiteOf(image) : opaque;
    boolean fades = model.hasAlpha() && !solid && !(plain && model.isAlphaPremultiplied());
    byte[] rgb = new byte[3 * width * image.getHeight()];
    int[] row = new int[bands * width];
    for (int y = 0, out = 0; y < image.getHeight(); y++) {
      if (plain) {
        image.getRaster().getPixels(0, y, width, 1, row);
      } else {
        unpack(image, y, row);
      }
      for (int i = 0; i < row.length; i += bands) {
        float scale = 255 / full * (fades ? row[i + alpha] / opaque : 1);
        for (int k = 0; k < 3; k++) {
          rgb[out++] = (byte) Math.min(255, (int) (row[i + k * step] * scale + 0.5f));
        }
      }
    }
    return new Photo(width, image.getHeight(), rgb);
  }

  private static void unpack(BufferedImage image, int y, int[] rgba) {
    int[] packed = image.getRGB(0, y, image.getWidth(), 1, null, 0, image.getWidth());
    Arrays.setAll(rgba, i -> Integer.rotateLeft(packed[i / 4], 8 * (i % 4 + 2)) & 255);
  }

  /** A copy of any image's pixels. */
  public static Photo copyOf(BufferedImage image) {
    return toPhoto(
        new BufferedImage(
            image.getColorModel(),
            image.copyData(image.getRaster().createCompatibleWritableRaster()),
            image.isAlphaPremultiplied(),
            null),
        new SampleRange(),
        false);
  }

  /** A copy that can be drawn on. */
  public static BufferedImage toImage(Photo photo) {
    return PhotoImages.redFirst(new Photo(photo.width(), photo.height(), photo.rgb().clone()));
  }

  /** The samples of an image of bytes, not copied. */
  public static byte[] bytesOf(BufferedImage image) {
    return ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
  }

  /** With light compression, which is several times faster. */
  public static byte[] png(BufferedImage image) {
    return encode(image, "png", PNG_QUALITY);
  }

  public static byte[] jpeg(BufferedImage image) {
    return encode(image, "jpeg", JPEG_QUALITY);
  }

  /** A photograph with the losses of JPEG. */
  public static Photo developed(Photo photo) {
    return decode(jpeg(PhotoImages.redFirst(photo)), "a simulated image");
  }

  private static byte[] encode(BufferedImage image, String format, float quality) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam parameters = writer.getDefaultWriteParam();
    parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    parameters.setCompressionQuality(quality);
    return Disk.bytes(
        out -> {
          try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, null), parameters);
          } finally {
            writer.dispose();
          }
        });
  }
}
