package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import ramify.image.Photo;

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
  private static final byte[] UP = {2};

  /** The codes are fitted to every so many rows, which is no multiple of a JPEG's blocks. */
  private static final int SAMPLED_EVERY = 13;

  private QuickPng() {}

  /** The file's bytes. */
  public static byte[] of(Photo image) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    header.putInt(image.width()).putInt(image.height()).put(BITS).put(TRUE_COLOUR);
    return Disk.bytes(
        bytes -> {
          DataOutputStream out = new DataOutputStream(bytes);
          out.writeLong(SIGNATURE);
          chunk(out, "IHDR", header.array());
          chunk(out, "IDAT", Disk.bytes(rows -> compress(image, rows)));
          chunk(out, "IEND", new byte[0]);
        });
  }

  private static void compress(Photo image, OutputStream into) throws IOException {
    byte[] row = new byte[3 * image.width()];
    int[] counts = new int[1 << BITS];
    for (int y = 1; y < image.height(); y += SAMPLED_EVERY) {
      count(filtered(image.rgb(), y, row), counts);
    }
    HuffmanDeflate out = new HuffmanDeflate(counts, into);
    for (int y = 0; y < image.height(); y++) {
      out.write(UP);
      out.write(filtered(image.rgb(), y, row));
    }
    out.finish();
  }

  /** Fills a buffer with a row's red, green and blue less those above. */
  private static byte[] filtered(byte[] rgb, int y, byte[] row) {
    byte[] above = y == 0 ? new byte[row.length] : rgb;
    int back = y == 0 ? 0 : row.length;
    for (int i = 0, at = y * row.length; i < row.length; i += 3, at += 3) {
      row[i] = (byte) (rgb[at] - above[at - back]);
      row[i + 1] = (byte) (rgb[at + 1] - above[at + 1 - back]);
      row[i + 2] = (byte) (rgb[at + 2] - above[at + 2 - back]);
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
