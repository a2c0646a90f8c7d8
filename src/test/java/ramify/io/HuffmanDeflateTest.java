package ramify.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HuffmanDeflateTest {
  private static byte[] packed(byte[] bytes, int[] counts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    HuffmanDeflate deflate = new HuffmanDeflate(counts, out);
    deflate.write(Arrays.copyOf(bytes, bytes.length / 3));
    deflate.write(Arrays.copyOfRange(bytes, bytes.length / 3, bytes.length));
    deflate.finish();
    byte[] packed = out.toByteArray();
    assertArrayEquals(
        bytes, new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes());
    return packed;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 200_001})
  void zlibReadsBytesThatTheCountsCalledRare(int length) throws IOException {
    byte[] bytes = new byte[length];
    new SplittableRandom(length).nextBytes(bytes);
    // Left to themselves, such counts would give codes of over 30 bits.
    packed(bytes, IntStream.range(0, 256).map(value -> value < 30 ? 1 << value : 0).toArray());
  }

  @Test
  void sixteenEvenValuesTakeAboutFourBitsEach() throws IOException {
    byte[] bytes = new byte[100_000];
    int[] counts = new int[256];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) random.nextInt(16);
      counts[bytes[i]]++;
    }
    assertEquals(4, 8.0 * packed(bytes, counts).length / bytes.length, 0.1);
  }
}
