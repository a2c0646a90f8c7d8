package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * Writes a photograph as a PNG, in a fraction of ImageIO's time. That tries five filters on each
 * row and searches for repeats, of which a sensor's noise leaves none.
 */
public final class QuickPng {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final byte BITS = 8;
  private static final byte TRUE_COLOUR = 2;
  private static final int HEADER_BYTES = 13;

  /** The filter that takes the row above from each row. */
  private static final byte UP = 2;

  /** The codes are fitted to every so many rows, which is no multiple of a JPEG's blocks. */
  private static final int SAMPLED_EVERY = 13;

  private QuickPng() {}

  /** Of an image of the type {@code TYPE_3BYTE_BGR}. */
  public static byte[] of(BufferedImage image) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    header.putInt(image.getWidth()).putInt(image.getHeight()).put(BITS).put(TRUE_COLOUR);
    return Disk.bytes(
        bytes -> {
          DataOutputStream out = new DataOutputStream(bytes);
          out.writeLong(SIGNATURE);
          chunk(out, "IHDR", header.array());
          chunk(out, "IDAT", Disk.bytes(rows -> compress(image, rows)));
          chunk(out, "IEND", new byte[0]);
        });
  }

  private static void compress(BufferedImage image, OutputStream into) throws IOException {
    byte[] bgr = Images.bytesOf(image);
    byte[] row = new byte[1 + 3 * image.getWidth()];
    int[] counts = new int[1 << BITS];
    for (int y = 1; y < image.getHeight(); y += SAMPLED_EVERY) {
      count(filtered(bgr, y, row), counts);
    }
    HuffmanDeflate out = new HuffmanDeflate(counts, into);
    for (int y = 0; y < image.getHeight(); y++) {
      out.write(filtered(bgr, y, row));
    }
    out.finish();
  }

  /** Fills a buffer with a row's filter, and its red, green and blue less those above. */
  private static byte[] filtered(byte[] bgr, int y, byte[] row) {
    int stride = row.length - 1;
    byte[] above = y == 0 ? new byte[stride] : bgr;
    int back = y == 0 ? 0 : stride;
    row[0] = UP;
    for (int i = 1, at = y * stride; i < stride; i += 3, at += 3) {
      row[i] = (byte) (bgr[at + 2] - above[at + 2 - back]);
      row[i + 1] = (byte) (bgr[at + 1] - above[at + 1 - back]);
      row[i + 2] = (byte) (bgr[at] - above[at - back]);
    }
    return row;
  }

  private static void count(byte[] row, int[] counts) {
    for (byte value : row) {
      counts[Byte.toUnsignedInt(value)]++;
    }
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    CRC32 check = new CRC32();
    check.update(type.getBytes(UTF_8));
    check.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) check.getValue());
  }
}
