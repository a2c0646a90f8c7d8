package ramify.state;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.math.Numbers;
import ramify.math.Vectors;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * The knowledge that one camera stood still while the plant turned about the world's z axis. Each
 * point of that axis then has one place before the camera in all views.
 *
 * <p>Images fix the cameras only against each other. Without this, the world is wherever the errors
 * of the given cameras put it on average.
 */
public final class TableAxis {
  /** The shared state has the place of two points of the axis, less that of their {@link Mark}. */
  static final int STATES = 6;

  /** The numbers that are fitted to place the axis. */
  private static final int FITTED = 4;

  public static final TableAxis UNKNOWN = new TableAxis(List.of());

  /** Fewer views fit some axis whatever their cameras did. */
  private static final int FEWEST_VIEWS = 6;

  /** The corrections must take the given cameras' scatter about an axis down to this share. */
  private static final double MOST_SCATTER = 0.5;

  /** The axis is z if it is within this χ² of it, which chance exceeds once in a thousand. */
  private static final double MOST_OFFSET = 14;

  /** A camera that was given this many deviations off the others' stood elsewhere. */
  private static final double MOST_DEVIATIONS = 6;

  /** No table is taken to run truer than this share of the cameras' distance. */
  private static final double LEAST_WOBBLE = 1e-4;

  /**
   * A point of the axis.
   *
   * @param place its mean position in the cameras' frames
   * @param error how far a given camera usually has it from there, across the line of sight
   * @param wobble likewise for a true camera
   */
  private record Mark(Vec3 point, Vec3 place, double error, double wobble) {}

  /**
   * The squared distances across the line of sight between a point's places and their mean.
   *
   * @param onAxis their sum for a point of the z axis
   * @param least their sum for the best point at its height
   */
  private record Scatter(Vec3 mean, double onAxis, double least) {
    static Scatter of(List<Camera> cameras, Vec3 point) {
      double share = 1.0 / cameras.size();
      Vec3 mean = Vec3.ZERO;
      Mat3 usual = Mat3.ZERO;
      for (Camera camera : cameras) {
        mean = mean.plus(share, camera.toCamera(point));
        usual = usual.plus(camera.rotation().times(share));
      }
      Mat3 normal = Mat3.outer(Vec3.Z, Vec3.Z).plus(Mat3.IDENTITY.times(Numbers.TINY));
      Vec3 slope = Vec3.ZERO;
      double squares = 0;
      for (Camera camera : cameras) {
        for (int axis = 0; axis < 2; axis++) {
          Vec3 row = camera.rotation().row(axis).minus(usual.row(axis)).across(Vec3.Z);
          double gap = camera.toCamera(point).minus(mean).get(axis);
          normal = normal.plus(Mat3.outer(row, row));
          slope = slope.plus(gap, row);
          squares += gap * gap;
        }
      }
      return new Scatter(mean, squares, Math.max(0, squares - normal.inverse().quadratic(slope)));
    }
  }

  private final List<Mark> marks;

  private TableAxis(List<Mark> marks) {
    this.marks = marks;
  }

  /** What corrections that were found without this knowledge say of it. */
  public static TableAxis of(List<ViewState> views, Vec3[] plant, SharedCorrection common) {
    List<ViewState> used = views.stream().filter(ViewState::isUsed).toList();
    if (used.size() < FEWEST_VIEWS) {
      return UNKNOWN;
    }
    DoubleSummaryStatistics heights = Arrays.stream(plant).mapToDouble(Vec3::z).summaryStatistics();
    List<Mark> marks =
        Stream.of(heights.getMin(), heights.getMax())
            .flatMap(height -> mark(used, common, Vec3.Z.times(height)).stream())
            .toList();
    return marks.size() == 2 ? new TableAxis(marks) : UNKNOWN;
  }

  private static Optional<Mark> mark(List<ViewState> views, SharedCorrection common, Vec3 point) {
    Scatter given = Scatter.of(views.stream().map(v -> v.view().camera()).toList(), point);
    Scatter corrected = Scatter.of(views.stream().map(common::working).toList(), point);
    int freedom = 2 * views.size() - FITTED;
    double error = Math.sqrt(given.least() / freedom);
    double wobble =
        Math.max(
            Math.sqrt(corrected.least() / freedom),
            LEAST_WOBBLE * (common.distance() - common.pivot(views.get(0).view().camera().lens())));
    return wobble < MOST_SCATTER * error
            && corrected.onAxis() - corrected.least() < MOST_OFFSET * error * error
        ? Optional.of(new Mark(point, given.mean(), error, wobble))
        : Optional.empty();
  }

  public boolean isKnown() {
    return !marks.isEmpty();
  }

  /** A view's factor, with what the axis says of its camera. */
  public double[][] addedTo(
      double[][] factor, StateLayout layout, ViewState view, SharedCorrection common) {
    Camera given = view.view().camera();
    if (!isKnown()
        || !view.isUsed()
        || marks.stream()
            .anyMatch(
                mark ->
                    given.toCamera(mark.point()).distance(mark.place())
                        > MOST_DEVIATIONS * mark.error())) {
      return factor;
    }
    int size = factor.length;
    double[][] sum = Arrays.stream(factor).map(double[]::clone).toArray(double[][]::new);
    Camera camera = common.working(view);
    for (int k = 0; k < STATES; k++) {
      Mark mark = marks.get(k / 3);
      Vec3 place = camera.toCamera(mark.point());
      Vec3 along = Mat3.IDENTITY.row(k % 3);
      Vec3 lever = place.plus(-common.pivot(camera.lens()), Vec3.Z).cross(along);
      double[] row = layout.ofCamera(lever, along);
      row[size - STATES + k] = -1;
      row[size] = lever.dot(view.turn()) + along.dot(view.shift().plus(mark.place()).minus(place));
      for (int i = 0; i < size; i++) {
        if (row[i] != 0) {
          Vectors.addScaled(sum[i], row[i] / Numbers.square(mark.wobble()), row, i, size + 1);
        }
      }
    }
    return sum;
  }
}
