package ramify.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ramify.camera.Lens;
import ramify.image.BitRaster;
import ramify.vision.Corner;
import ramify.vision.ViewEvidence;

/** One view's corners, in the units of {@link LineFeatures}, from the top down. */
public final class CornerFeatures {
  /** A corner at its place in feature units. {@code rank} is lower for a stronger one. */
  public record Spot(Corner corner, double x, double y, double sigma, int rank) {}

  /** Two views' spots that look like one point. */
  public record Pair(Spot from, Spot to) {
    double dx() {
      return to.x() - from.x();
    }

    double dy() {
      return to.y() - from.y();
    }
  }

  /** The error of a corner's place, in the pixels that it was found in. */
  private static final double SIGMA_PX = 0.7;

  /** A stem has so many samples, and spoils the corners within so many pixels of it. */
  private static final int LONG_STEM = 20;

  private static final double BESIDE_STEM_PX = 3;

  private final double scale;
  private final List<Spot> all;
  private final SpotIndex index;
  private final boolean cropped;

  private CornerFeatures(double scale, boolean cropped, Stream<Spot> spots) {
    this.scale = scale;
    this.cropped = cropped;
    all = spots.sorted(Comparator.comparingDouble(Spot::y)).toList();
    index = new SpotIndex(all);
  }

  /** Without those on stems. They are where two cross, or steps of pixels, and slide along. */
  static CornerFeatures of(ViewEvidence evidence, double scale, boolean cropped) {
    Lens lens = evidence.lens();
    Map<Integer, Integer> counts = new HashMap<>();
    List<Spot> spots = new ArrayList<>();
    BitRaster stems = new BitRaster(lens.width(), lens.height());
    evidence.chains().stream()
        .filter(chain -> chain.size() >= LONG_STEM)
        .flatMap(List::stream)
        .forEach(at -> stems.disc(at.x(), at.y(), at.widthPx() / 2 + BESIDE_STEM_PX));
    for (Corner corner : evidence.corners()) {
      if (stems.get(corner.x(), corner.y())) {
        continue;
      }
      spots.add(
          new Spot(
              corner,
              scale * (corner.x() - lens.cx()),
              scale * (corner.y() - lens.cy()),
              SIGMA_PX * Math.max(1, scale) * corner.size(),
              counts.merge(corner.size(), 1, Integer::sum)));
    }
    return new CornerFeatures(scale, cropped, spots.stream());
  }

  List<Spot> all() {
    return all;
  }

  SpotIndex index() {
    return index;
  }

  /** Feature units to a pixel of the evidence. */
  double scale() {
    return scale;
  }

  boolean isCropped() {
    return cropped;
  }

  CornerFeatures keeping(Predicate<Spot> kept) {
    return new CornerFeatures(scale, cropped, all.stream().filter(kept));
  }

  /** So many of the strongest. */
  public CornerFeatures strongest(int count) {
    return new CornerFeatures(
        scale, cropped, all.stream().sorted(Comparator.comparingInt(Spot::rank)).limit(count));
  }
}
