package ramify.image;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Chooses frames of a video: it cuts the film into stretches of equal change, which are about equal
 * in angle however the speed varied, and takes the sharpest of each.
 */
public final class FrameChooser {
  private static final int MOST_FRAMES = 48;

  /** A pixel has changed if it differs by more than the codec's noise, in grey levels. */
  private static final int NOISE = 14;

  /** A frame is a new view once this share of the pixels differs from the last new view's. */
  private static final double NEW_VIEW = 0.0008;

  private final int side;
  private final List<Double> travelled = new ArrayList<>();
  private final List<Double> sharpness = new ArrayList<>();
  private byte[] reference = new byte[0];
  private double way;

  /** For square grey frames of this side. */
  public FrameChooser(int side) {
    this.side = side;
  }

  public void add(byte[] grey) {
    int changed = 0;
    long squares = 0;
    for (int i = side; i < grey.length - side; i++) {
      int curvature =
          4 * (grey[i] & 255)
              - (grey[i - 1] & 255)
              - (grey[i + 1] & 255)
              - (grey[i - side] & 255)
              - (grey[i + side] & 255);
      squares += (long) curvature * curvature;
      changed +=
          reference.length > 0 && Math.abs((grey[i] & 255) - (reference[i] & 255)) > NOISE ? 1 : 0;
    }
    if (reference.length == 0 || changed > NEW_VIEW * grey.length) {
      way += changed;
      reference = grey;
    }
    travelled.add(way);
    sharpness.add((double) squares);
  }

  /** The numbers of the frames, in order. */
  public List<Integer> choose() {
    Map<Integer, Integer> sharpest = new TreeMap<>();
    for (int frame = 0; frame < travelled.size(); frame++) {
      sharpest.merge(
          (int) (MOST_FRAMES * travelled.get(frame) / (way + 1)),
          frame,
          (one, other) -> sharpness.get(other) > sharpness.get(one) ? other : one);
    }
    return List.copyOf(sharpest.values());
  }
}
