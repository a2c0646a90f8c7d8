package ramify.math;

import java.util.Arrays;

/** Finds where neighbouring values differ, with the JDK's vectorised comparison of arrays. */
public final class Runs {
  private Runs() {}

  /** The first index in a range whose value differs from that a step on, or the range's end. */
  public static int nextChange(boolean[] values, int from, int to, int step) {
    return place(
        from < to ? Arrays.mismatch(values, from, to, values, from + step, to + step) : -1,
        from,
        to);
  }

  /** As {@link #nextChange(boolean[], int, int, int)}. */
  public static int nextChange(byte[] values, int from, int to, int step) {
    return place(
        from < to ? Arrays.mismatch(values, from, to, values, from + step, to + step) : -1,
        from,
        to);
  }

  /** As {@link #nextChange(boolean[], int, int, int)}. */
  public static int nextChange(float[] values, int from, int to, int step) {
    return place(
        from < to ? Arrays.mismatch(values, from, to, values, from + step, to + step) : -1,
        from,
        to);
  }

  private static int place(int offset, int from, int to) {
    return offset < 0 ? to : from + offset;
  }
}
