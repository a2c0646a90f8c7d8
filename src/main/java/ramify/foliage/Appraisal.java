package ramify.foliage;

import java.util.List;
import ramify.inference.Outline;
import ramify.inference.Projector;
import ramify.tree.Leaf;
import ramify.tree.Vec3;
import ramify.vision.Shade;

/**
 * What the views say of a fitted blade, given the stems and the blades accepted before it.
 *
 * @param inside the share of its surface that lies on the plant's mask
 * @param fresh the share that lies on mask which nothing else explains
 * @param greenness of what it lies on
 */
record Appraisal(double inside, double fresh, double greenness, double brightness) {
  /** Places across a blade that are looked at, from its left edge at 1 to its right at -1. */
  private static final double[] ACROSS = {-0.75, -0.3, 0.3, 0.75};

  /** {@code poses} has the blade as it stands in each view. */
  static Appraisal of(Stage stage, List<Leaf> poses, List<Outline> explained) {
    double all = 1e-9;
    double inside = 1e-9;
    double fresh = 0;
    Vec3 colour = Vec3.ZERO;
    for (int view = 0; view < poses.size(); view++) {
      Leaf leaf = poses.get(view);
      Projector at = new Projector(stage.views().get(view).working());
      for (int i = 1; i < leaf.midrib().size() - 1; i++) {
        for (double across : ACROSS) {
          if (at.project(
              leaf.midrib()
                  .get(i)
                  .towards((across > 0 ? leaf.left() : leaf.right()).get(i), Math.abs(across)))) {
            all++;
            if (explained.get(view).isPlant(at.u(), at.v())) {
              inside++;
              fresh += explained.get(view).covered().get(at.u(), at.v()) ? 0 : 1;
              colour =
                  colour.plus(
                      Shade.colour(
                          stage.views().get(view).view().evidence().shade(at.u(), at.v())));
            }
          }
        }
      }
    }
    return new Appraisal(
        inside / all,
        fresh / all,
        Shade.greenness(colour.times(1 / inside)),
        Shade.brightness(colour.times(1 / inside)));
  }
}
