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
  public static final int WORDS = 4;

  /** Looks to compare, in pairs: one of this corner, and one of another. */
  public enum Looks {
    /** As they are. */
    PLAIN(0, 0),
    /** Also under each shear. */
    SHEARED(0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7, 0, 8, 0),
    /** Sheared opposite ways, as after a wide turn seen from low down. */
    OPPOSED(5, 3, 5, 7, 7, 1, 7, 5, 6, 4, 6, 8, 8, 2, 8, 6);

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[] pairs;

    Looks(int... pairs) {
      this.pairs = pairs;
    }

    public int count() {
      return pairs.length / 2;
    }

    public int own(int pair) {
      return pairs[2 * pair];
    }

    public int other(int pair) {
      return pairs[2 * pair + 1];
    }
  }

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

  /** One word of one look. Corners are the more alike the fewer bits differ. */
  public long word(int look, int word) {
    return looks[WORDS * look + word];
  }
}
