package ramify.likelihood;

import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * Aligns the first two views before any depth is known. A plane through both cameras cuts the plant
 * in the same points for both, so the number of stems crossed, plane by plane, must agree.
 */
public final class EpipolarAlignment {
  /** How many miscounted crossings are worth one unit of log prior. */
  private static final double CROSSINGS_PER_NAT = 6;

  /**
   * The search covers so many deviations and pixels more, and at most one of so many parts of the
   * image.
   */
  private static final double PARTS = 8.0;

  private static final int REACH_SIGMAS = 4;
  private static final int SPARE_PX = 20;

  private EpipolarAlignment() {}

  /**
   * The turn of the second camera about the baseline; {@code aim} is the deviation of each camera's
   * aim.
   */
  public static Vec3 turn(
      Camera first, ViewEvidence inFirst, Camera second, ViewEvidence inSecond, double aim) {
    Vec3 baseline = second.centre().minus(first.centre()).unit();
    Vec3 ahead = first.forward().across(baseline).unit();
    double focal = first.lens().fx();
    double[] a = crossings(first, inFirst, ahead, baseline.cross(ahead), focal);
    double[] b = crossings(second, inSecond, ahead, baseline.cross(ahead), focal);
    double sigma = Math.sqrt(2) * aim * focal * first.lens().nearness();
    int reach = (int) Math.min(a.length / PARTS, REACH_SIGMAS * sigma + SPARE_PX);
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int shift = -reach; shift <= reach; shift++) {
      double cost = CROSSINGS_PER_NAT * 0.5 * Numbers.square(shift / sigma);
      for (int i = reach; i < a.length - reach; i++) {
        cost += Math.abs(a[i] - b[i + shift]);
      }
      if (cost < least) {
        least = cost;
        best = shift;
      }
    }
    return second.rotation().times(baseline).times(best / focal / first.lens().nearness());
  }

  /**
   * The stems crossed by each plane, with planes about a pixel apart, over two radians of an
   * ordinary lens.
   */
  private static double[] crossings(
      Camera camera, ViewEvidence evidence, Vec3 ahead, Vec3 side, double focal) {
    double[] counts = new double[(int) (2 * focal * camera.lens().nearness())];
    for (List<ViewEvidence.Sample> chain : evidence.chains()) {
      int before = -1;
      for (ViewEvidence.Sample sample : chain) {
        Vec3 ray = camera.ray(new Pixel(sample.x(), sample.y()));
        int plane =
            Numbers.clamp(
                (int) (counts.length / 2.0 + focal * Math.atan2(ray.dot(side), ray.dot(ahead))),
                0,
                counts.length - 1);
        for (int i = Math.min(before, plane); before >= 0 && i < Math.max(before, plane); i++) {
          counts[i] += sample.share();
        }
        before = plane;
      }
    }
    return counts;
  }
}
