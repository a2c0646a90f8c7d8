package ramify.io;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.zip.Adler32;

/**
 * Writes a zlib stream (RFC 1950) of one block with Huffman codes and no repeats (RFC 1951). The
 * JDK's deflater takes several times as long for the same.
 */
final class HuffmanDeflate {
  private static final int END = 256;
  private static final int LONGEST_CODE = 15;

  /** A deflate stream with a window of 32 KB, and the check bits for that. */
  private static final int ZLIB_HEADER = 0x0178;

  /** The last block, with codes of its own: 257 literals, one distance and 19 lengths. */
  private static final int BLOCK_HEADER = 0b1111_00000_00000_10_1;

  private static final int BLOCK_HEADER_BITS = 17;

  /** Of the lengths' own alphabet, the three repeats come first. Each other one takes four bits. */
  private static final int REPEATS = 3;

  private static final int LENGTH_BITS = 4;
  private static final int LENGTH_OF_LENGTH_BITS = 3;

  private static final int BUFFER = 1 << 16;

  private record Node(long count, List<Integer> symbols) {}

  private final OutputStream out;
  private final int[] lengths;
  private final int[] codes = new int[END + 1];
  private final Adler32 check = new Adler32();
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private int used;
  private long pending;
  private int pendingBits;

  /** The counts say about how often each of the 256 bytes will come. */
  HuffmanDeflate(int[] counts, OutputStream out) {
    this.out = out;
    int[] found = lengths(counts, 1);
    for (long floor = 2; IntStream.of(found).max().orElseThrow() > LONGEST_CODE; floor *= 2) {
      found = lengths(counts, floor);
    }
    lengths = found;
    for (int length = 1, code = 0; length <= LONGEST_CODE; length++, code <<= 1) {
      for (int symbol = 0; symbol <= END; symbol++) {
        if (lengths[symbol] == length) {
          codes[symbol] = reversed(code++, length);
        }
      }
    }
    writeHeader();
  }

  /** Of Huffman's codes, with no count taken for less than a floor. */
  private static int[] lengths(int[] counts, long floor) {
    PriorityQueue<Node> queue = new PriorityQueue<>(Comparator.comparingLong(Node::count));
    for (int symbol = 0; symbol <= END; symbol++) {
      queue.add(new Node(Math.max(floor, symbol < END ? counts[symbol] : 0), List.of(symbol)));
    }
    int[] lengths = new int[END + 1];
    while (queue.size() > 1) {
      Node one = queue.remove();
      Node other = queue.remove();
      List<Integer> both = new ArrayList<>(one.symbols());
      both.addAll(other.symbols());
      both.forEach(symbol -> lengths[symbol]++);
      queue.add(new Node(one.count() + other.count(), both));
    }
    return lengths;
  }

  private static int reversed(int code, int length) {
    return Integer.reverse(code) >>> (Integer.SIZE - length);
  }

  private void writeHeader() {
    put(ZLIB_HEADER, Short.SIZE);
    put(BLOCK_HEADER, BLOCK_HEADER_BITS);
    put(0, REPEATS * LENGTH_OF_LENGTH_BITS);
    for (int length = 0; length <= LONGEST_CODE; length++) {
      put(LENGTH_BITS, LENGTH_OF_LENGTH_BITS);
    }
    for (int length : lengths) {
      put(reversed(length, LENGTH_BITS), LENGTH_BITS);
    }
    // The one distance has no code.
    put(0, LENGTH_BITS);
  }

  void write(byte[] bytes) throws IOException {
    check.update(bytes);
    int i = 0;
    for (; i + 3 <= bytes.length; i += 3) {
      int a = Byte.toUnsignedInt(bytes[i]);
      int b = Byte.toUnsignedInt(bytes[i + 1]);
      int c = Byte.toUnsignedInt(bytes[i + 2]);
      makeRoom();
      put(
          codes[a] | (codes[b] | (long) codes[c] << lengths[b]) << lengths[a],
          lengths[a] + lengths[b] + lengths[c]);
    }
    for (; i < bytes.length; i++) {
      putSymbol(Byte.toUnsignedInt(bytes[i]));
    }
  }

  /** Ends the stream, and leaves the one under it open. */
  void finish() throws IOException {
    putSymbol(END);
    out.write(buffer.array(), 0, used + (pendingBits > 0 ? 1 : 0));
    new DataOutputStream(out).writeInt((int) check.getValue());
  }

  private void putSymbol(int symbol) throws IOException {
    makeRoom();
    put(codes[symbol], lengths[symbol]);
  }

  private void makeRoom() throws IOException {
    if (used > BUFFER - Long.BYTES) {
      out.write(buffer.array(), 0, used);
      used = 0;
    }
  }

  /** The bits that fill no byte are stored too, and again with the next. That spares a branch. */
  private void put(long bits, int count) {
    pending |= bits << pendingBits;
    pendingBits += count;
    buffer.putLong(used, pending);
    int whole = pendingBits & -Byte.SIZE;
    used += whole >> 3;
    pending >>>= whole;
    pendingBits -= whole;
  }
}
