package ramify.bundle;

import java.util.List;
import ramify.features.LineFeatures;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A point of a line in space, with the line's direction. An end is fixed along its line too. */
public record Track(Vec3 place, Vec3 direction, boolean end) {
  /**
   * The error of a line's place and of where it ends, in feature units, with the plant's sway. A
   * wide line's grows by a share of its width.
   */
  private static final double ACROSS_SIGMA = 1.2;

  private static final double SIGMA_PER_WIDTH = 0.08;
  private static final double END_SIGMA = 3;

  /** The guess at a direction weighs so much beside each plane. */
  private static final double GUESS_WEIGHT = 0.002;

  /** Cauchy's loss on a sighting is as wide as the reach of its search over this. */
  public static final int REACH_PER_TOLERANCE = 4;

  /** One view's measurement of a track: {@code n · pixel = line}, give or take sigma. */
  public record Sighting(int view, double nx, double ny, double line, double sigma) {
    public static Sighting along(int view, double nx, double ny, double u, double v, double sigma) {
      return new Sighting(view, nx, ny, nx * u + ny * v, sigma);
    }

    double residual(PoseProjector at) {
      return line - nx * at.u() - ny * at.v();
    }

    /** Its precision under Cauchy's loss, whose width is so many deviations. */
    double weight(double residual, double tolerance) {
      return 1 / (sigma * sigma + Numbers.square(residual / tolerance));
    }
  }

  /** What a view shows of this track within reach: nothing, its line, or its line and its end. */
  List<Sighting> seenIn(
      int view, PoseProjector at, LineFeatures lines, double reach, int[] buffer) {
    at.project(place).aim(direction);
    LineFeatures.Mark mark = lines.nearest(at.u(), at.v(), at.tx(), at.ty(), reach, false, buffer);
    if (mark == null) {
      return List.of();
    }
    Sighting across =
        Sighting.along(
            view,
            -mark.ty(),
            mark.tx(),
            mark.x(),
            mark.y(),
            ACROSS_SIGMA + SIGMA_PER_WIDTH * mark.width());
    LineFeatures.Mark tip =
        end
            ? lines.nearest(at.u(), at.v(), at.tx(), at.ty(), reach + 2 * END_SIGMA, true, buffer)
            : null;
    return tip == null
        ? List.of(across)
        : List.of(
            across,
            Sighting.along(
                view,
                tip.tx(),
                tip.ty(),
                tip.x(),
                tip.y(),
                END_SIGMA + SIGMA_PER_WIDTH * tip.width()));
  }

  Track moved(Vec3 by) {
    return new Track(place.plus(by), direction, end);
  }

  /**
   * The direction that lies most nearly in planes with the given normals. Where they leave it open,
   * it stays near a guess.
   */
  public static Vec3 directionIn(List<Vec3> normals, Vec3 guess) {
    Mat3 sum = Mat3.IDENTITY.times(GUESS_WEIGHT);
    for (Vec3 normal : normals) {
      sum = sum.plus(Mat3.outer(normal, normal));
    }
    Mat3 inverse = sum.inverse();
    return inverse.times(inverse.times(guess)).unit();
  }
}
