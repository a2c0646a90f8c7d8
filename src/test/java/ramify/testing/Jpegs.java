package ramify.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import ramify.io.Images;

/** JPEGs with a camera's notes. */
public final class Jpegs {
  private Jpegs() {}

  /** The tags of the shot are pairs of a number and a short value. */
  public static byte[] withExif(BufferedImage image, int orientation, int... tags) {
    byte[] plain = Images.jpeg(image);
    ByteBuffer exif = ByteBuffer.allocate(54 + 6 * tags.length);
    exif.putShort((short) 0xffe1)
        .putShort((short) (exif.capacity() - 2))
        .put("Exif\0\0MM\0*".getBytes(UTF_8))
        .putInt(8);
    exif.putShort((short) 2)
        .putInt(0x01120003)
        .putInt(1)
        .putInt(orientation << 16)
        .putInt(0x87690004)
        .putInt(1)
        .putInt(38)
        .putInt(0);
    exif.putShort((short) (tags.length / 2));
    for (int i = 0; i < tags.length; i += 2) {
      exif.putInt(tags[i] << 16 | 3).putInt(1).putInt(tags[i + 1] << 16);
    }
    return with(exif, plain);
  }

  /** The time is as EXIF writes it: 2026:03:02 10:15:00. */
  public static byte[] takenAt(BufferedImage image, String time) {
    ByteBuffer exif = ByteBuffer.allocate(74);
    exif.putShort((short) 0xffe1)
        .putShort((short) 72)
        .put("Exif\0\0MM\0*".getBytes(UTF_8))
        .putInt(8);
    exif.putShort((short) 1).putInt(0x87690004).putInt(1).putInt(26).putInt(0);
    exif.putShort((short) 1)
        .putInt(0x90030002)
        .putInt(20)
        .putInt(44)
        .putInt(0)
        .put(time.getBytes(UTF_8));
    return with(exif, Images.jpeg(image));
  }

  private static byte[] with(ByteBuffer exif, byte[] plain) {
    return ByteBuffer.allocate(plain.length + exif.capacity())
        .put(plain, 0, 20)
        .put(exif.array())
        .put(plain, 20, plain.length - 20)
        .array();
  }
}
