package ramify.foliage;

import java.util.BitSet;
import java.util.List;
import ramify.blade.Blade;
import ramify.blade.Relief;
import ramify.tree.Mat3;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.volume.Hull;
import ramify.volume.Volume;

/**
 * How many organs lie on each surfel. Its part of the scene's score is the surface that they
 * explain, less their area in empty space, in square pixels of the mean view. Not thread-safe.
 */
final class ReliefCover {
  /** A surfel's area in square spacings. The mean view shows half of a surface. */
  private static final double SURFEL = 1.3;

  private static final double SEEN = 0.5;

  /** Area inside the volume where no surface was measured counts as this share of that outside. */
  private static final double UNMEASURED = 0.5;

  /** An organ is sampled at places that are so many spacings apart. */
  private static final double APART = 1.7;

  /** The surfels that an organ lies on, and its area in empty space. */
  record Footprint(int[] surfels, double adrift) {}

  private final Relief relief;
  private final Volume volume;
  private final double perMm2;
  private final int[] counts;

  ReliefCover(Hull hull) {
    relief = hull.masking().relief();
    volume = hull.volume();
    perMm2 = SEEN / (hull.views().mmPerPixel() * hull.views().mmPerPixel());
    counts = new int[relief.size()];
  }

  Footprint of(Blade blade) {
    BitSet surfels = new BitSet();
    double adrift = 0;
    int stations = counts.length == 0 ? 0 : 2 + (int) (blade.length() / relief.spacing() / APART);
    Blade fine = blade.from(0, stations);
    double step = blade.length() / stations;
    for (int station = 0; station < stations; station++) {
      for (int edge = 1; edge < Blade.LINES; edge++) {
        Vec3 rib = fine.midrib(station);
        Vec3 rim = fine.vertex(Blade.LINES * station + edge);
        int samples = 1 + (int) (rib.distance(rim) / relief.spacing() / APART);
        for (int i = 0; i < samples; i++) {
          Vec3 place = rib.towards(rim, (i + 0.5) / samples);
          BitSet near = new BitSet(0);
          relief.near(
              place,
              number -> {
                surfels.set(number);
                near.set(0);
              });
          double share = volume.near(place) < 0 ? 1 : near.isEmpty() ? UNMEASURED : 0;
          adrift += share * step * rib.distance(rim) / samples;
        }
      }
    }
    return new Footprint(surfels.stream().toArray(), perMm2 * adrift);
  }

  /** Of a tube. */
  Footprint of(List<Vec3> points, List<Double> diameters) {
    BitSet surfels = new BitSet();
    for (int i = 1; counts.length > 0 && i < points.size(); i++) {
      Vec3 along = points.get(i).minus(points.get(i - 1)).unit();
      Vec3 out = along.perpendicular().times(diameters.get(i) / 2);
      int around = 1 + (int) (diameters.get(i) / relief.spacing());
      for (Vec3 place :
          new Polyline(points.subList(i - 1, i + 1)).resample(APART * relief.spacing())) {
        for (int k = 0; k < 2 * around; k++) {
          relief.near(
              place.plus(Mat3.rotation(along.times(Math.PI * k / around)).times(out)),
              surfels::set);
        }
      }
    }
    return new Footprint(surfels.stream().toArray(), 0);
  }

  /** Draws a footprint, or with a step of -1 takes it away. Returns the change of the score. */
  double add(Footprint organ, int step) {
    int changed = 0;
    for (int surfel : organ.surfels()) {
      changed += counts[surfel] == (step > 0 ? 0 : 1) ? 1 : 0;
      counts[surfel] += step;
    }
    return step
        * (changed * SURFEL * relief.spacing() * relief.spacing() * perMm2 - organ.adrift());
  }
}
