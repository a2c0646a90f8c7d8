package ramify.vision;

import java.util.Arrays;
import ramify.camera.Pixel;

/**
 * A small spot that other views can find again, with how its surroundings look: a bit for each of
 * 256 places, set where that is lighter than their mean.
 *
 * <p>When the plant turns, the image of a level surface such as the soil is sheared by the turn
 * over the sine of the camera's tilt, which is often 40 degrees. So the look is also kept under
 * several shears.
 */
public final class Corner {
  /** Of one look. */
  static final int WORDS = 4;

  /** Looks that differ in more of their first word's bits are not compared further. */
  private static final int HOPELESS = 21;

  /** The unlikeness of corners that have nothing in common. */
  public static final int UNLIKE = WORDS * Long.SIZE / 2;

  private final float x;
  private final float y;
  private final int size;
  private final long[] looks;

  /** The first look is the plain one. */
  Corner(double x, double y, int size, long[] looks) {
    this.x = (float) x;
    this.y = (float) y;
    this.size = size;
    this.looks = looks;
  }

  /** As an ideal lens would give it. */
  public double x() {
    return x;
  }

  public double y() {
    return y;
  }

  /** The factor by which the image that it was found in was reduced. */
  public int size() {
    return size;
  }

  /**
   * After a quarter turn of its picture, clockwise. Each word's places are the last word's, turned
   * so, and the shears turn into each other.
   */
  Corner turned(Warp warp) {
    Pixel place = warp.forth().apply(new Pixel(x, y));
    long[] turned = new long[looks.length];
    Arrays.setAll(turned, word -> looks[word - word % WORDS + (word + WORDS - 1) % WORDS]);
    return new Corner(place.x(), place.y(), size, turned);
  }

  /** In how many bits another differs from this as it is. */
  public int plainUnlikeness(Corner other) {
    return size == other.size ? unlikeness(0, other.looks) : UNLIKE;
  }

  /** Likewise under the shear that fits best. */
  public int unlikeness(Corner other) {
    int least = UNLIKE;
    for (int first = 0; size == other.size && first < looks.length; first += WORDS) {
      least = Math.min(least, unlikeness(first, other.looks));
    }
    return least;
  }

  private int unlikeness(int first, long[] other) {
    int bits = Long.bitCount(looks[first] ^ other[0]);
    return bits > HOPELESS
        ? UNLIKE
        : bits
            + Long.bitCount(looks[first + 1] ^ other[1])
            + Long.bitCount(looks[first + 2] ^ other[2])
            + Long.bitCount(looks[first + 3] ^ other[3]);
  }
}
