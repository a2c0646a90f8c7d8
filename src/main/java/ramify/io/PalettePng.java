package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a PNG with a palette. ImageIO tries five filters on each row of such an image, which takes
 * longer than compressing it, and cannot be turned off.
 */
public final class PalettePng {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final byte BITS = 8;
  private static final byte WITH_PALETTE = 3;
  private static final int HEADER_BYTES = 13;
  private static final int UNFILTERED = 0;

  private PalettePng() {}

  /** From each pixel's place in the palette, row by row. The colours are 0xRRGGBB. */
  public static byte[] of(int width, byte[] indices, int[] palette) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    header.putInt(width).putInt(indices.length / width).put(BITS).put(WITH_PALETTE);
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    for (int rgb : palette) {
      colours.put((byte) (rgb >> Short.SIZE)).putShort((short) rgb);
    }
    return Disk.bytes(
        bytes -> {
          DataOutputStream out = new DataOutputStream(bytes);
          out.writeLong(SIGNATURE);
          chunk(out, "IHDR", header.array());
          chunk(out, "PLTE", colours.array());
          chunk(out, "IDAT", Disk.bytes(rows -> compress(width, indices, rows)));
          chunk(out, "IEND", new byte[0]);
        });
  }

  private static void compress(int width, byte[] indices, OutputStream into) throws IOException {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(into, deflater)) {
      for (int first = 0; first < indices.length; first += width) {
        out.write(UNFILTERED);
        out.write(indices, first, width);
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
