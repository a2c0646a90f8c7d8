package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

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
    int stride = 3 * image.getWidth();
    byte[] row = new byte[1 + stride];
    row[0] = UP;
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    try (OutputStream out = new DeflaterOutputStream(into, deflater, 1 << 16)) {
      for (int first = 0; first < bgr.length; first += stride) {
        for (int pixel = 0; pixel < stride; pixel += 3) {
          for (int channel = 0; channel < 3; channel++) {
            int at = first + pixel + 2 - channel;
            row[1 + pixel + channel] = (byte) (bgr[at] - (first == 0 ? 0 : bgr[at - stride]));
          }
        }
        out.write(row);
      }
    } finally {
      deflater.end();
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
