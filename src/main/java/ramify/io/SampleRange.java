package ramify.io;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;

/**
 * Which sample is white in one capture's images of 16 bits. Cameras put 10, 12 or 14 bits into 16
 * without saying so. The first such image decides for all, so that no view is darker than the
 * others for what happens to be in it. Thread-safe.
 */
public final class SampleRange {
  /**
   * One sample in so many may be above white, as hot pixels and glints are, and a few in any case.
   */
  private static final int SAMPLES_PER_OUTLIER = 10_000;

  private static final int FEW_SAMPLES = 12;

  /** If one sample in so many is above it, the first image was too dark to show the range. */
  private static final int SAMPLES_PER_CLIPPED = 4;

  private final Queue<Path> unseen = new ConcurrentLinkedQueue<>();
  private OptionalInt white = OptionalInt.empty();

  /** Notes the capture's next image. It is read only if some image turns out to have 16 bits. */
  public void expect(Path image) {
    unseen.add(image);
  }

  int whiteOf(BufferedImage image) {
    long[] lengths = bitLengths(image);
    int own = range(lengths, outliers(lengths));
    int shared = first().orElse(own);
    return range(lengths, LongStream.of(lengths).sum() / SAMPLES_PER_CLIPPED) > shared
        ? own
        : shared;
  }

  private synchronized OptionalInt first() {
    for (Path next = unseen.peek(); white.isEmpty() && next != null; next = unseen.peek()) {
      white = rangeOf(next);
      unseen.remove();
    }
    return white;
  }

  private static OptionalInt rangeOf(Path file) {
    try {
      BufferedImage image = Images.samples(Disk.bytes(file), file.toString());
      if (image.getColorModel().getComponentSize(0) <= Byte.SIZE) {
        return OptionalInt.empty();
      }
      long[] lengths = bitLengths(image);
      return OptionalInt.of(range(lengths, outliers(lengths)));
    } catch (BadInput.Unreadable e) {
      throw e;
    } catch (BadInput e) {
      // Its own frame reports it.
      return OptionalInt.empty();
    }
  }

  /** Where all else is black, the few bright samples are the picture. */
  private static long outliers(long[] lengths) {
    long all = LongStream.of(lengths).sum();
    long allowed = Math.max(FEW_SAMPLES, all / SAMPLES_PER_OUTLIER);
    return all - lengths[0] > allowed ? allowed : 0;
  }

  /** The least of 8, 10, 12, 14 and 16 bits that leaves at most so many samples above it. */
  private static int range(long[] lengths, long allowed) {
    int bits = Byte.SIZE;
    while (LongStream.of(lengths).skip(bits + 1L).sum() > allowed) {
      bits += 2;
    }
    return (1 << bits) - 1;
  }

  /** How many samples need each number of bits. */
  private static long[] bitLengths(BufferedImage image) {
    long[] counts = new long[Integer.SIZE + 1];
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int band = 0; band < image.getColorModel().getNumColorComponents(); band++) {
        for (int sample : image.getRaster().getSamples(0, y, row.length, 1, band, row)) {
          counts[Integer.SIZE - Integer.numberOfLeadingZeros(sample)]++;
        }
      }
    }
    return counts;
  }
}
