package ramify.bundle;

import java.util.ArrayList;
import java.util.List;
import ramify.features.LineFeatures;
import ramify.math.Numbers;
import ramify.math.Scatter;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Moves a layout's world so that the cameras go round its z axis. No image changes by it, but the
 * searches and the priors take the plant to stand there.
 */
public final class Gauge {
  /**
   * Of the power iteration and the reweighting for the axis, and of Gauss-Newton for the origin.
   */
  private static final int ROUNDS = 20;

  private static final int STEPS = 3;

  /** The origin is drawn to the pictures' middle with this share of the weight that steadies it. */
  private static final double CENTRING = 0.01;

  /** It stays where it is with this weight, which decides what the views leave open. */
  private static final double DAMPING = 1e-3;

  /** No camera's place is known better, in the world's units. */
  private static final double STEADIEST = 0.1;

  /** How far a camera stands from the origin in some direction. */
  private record Offset(Vec3 direction, double length) {}

  private Gauge() {}

  public static void fix(CameraLayout layout) {
    if (layout.size() >= CameraLayout.FEWEST_VIEWS) {
      standUp(layout);
      centre(layout);
    }
  }

  /** Makes z the direction that is most alike in all views. It points up or right in them. */
  private static void standUp(CameraLayout layout) {
    Mat3 mean = Mat3.ZERO;
    for (int view : layout.placed()) {
      mean = mean.plus(layout.pose(view).rotation().times(1.0 / layout.size()));
    }
    Mat3 steadiness =
        Mat3.IDENTITY
            .times(1 + Numbers.TINY)
            .plus(mean.transpose().times(mean).times(-1))
            .inverse();
    Vec3 axis = Vec3.Z;
    for (int i = 0; i < ROUNDS; i++) {
      axis = steadiness.times(axis).unit();
    }
    Vec3 seen = mean.times(axis);
    Vec3 up = seen.x() > seen.y() ? axis : axis.times(-1);
    Vec3 east = (Math.abs(up.x()) < Math.abs(up.y()) ? Vec3.X : Vec3.Y).across(up).unit();
    Mat3 world = new Mat3(east, up.cross(east), up).transpose();
    layout.change((view, pose) -> pose.within(world), layout.optics());
  }

  /** Makes the origin the point that moves least from picture to picture. */
  public static void centre(CameraLayout layout) {
    for (int step = 0; step < STEPS && layout.size() >= CameraLayout.FEWEST_VIEWS; step++) {
      List<PoseProjector> sights =
          layout.placed().stream().map(view -> layout.sight(view).project(Vec3.ZERO)).toList();
      Mat3 precision = Mat3.IDENTITY.times(DAMPING);
      Vec3 pull = Vec3.ZERO;
      for (int down = 0; down < 2; down++) {
        Vec3 gradients = Vec3.ZERO;
        double places = 0;
        for (PoseProjector at : sights) {
          Vec3 gradient = at.gradient(1 - down, down);
          double place = down == 0 ? at.u() : at.v();
          precision = precision.plus(Mat3.outer(gradient, gradient));
          pull = pull.plus(-place, gradient);
          gradients = gradients.plus(gradient);
          places += place;
        }
        double share = (1 - CENTRING) / sights.size();
        precision = precision.plus(Mat3.outer(gradients, gradients).times(-share));
        pull = pull.plus(share * places, gradients);
      }
      moveTo(precision.inverse().times(pull), layout);
    }
  }

  /**
   * Moves the origin sideways to the upright line that keeps its place before the camera, across
   * and ahead. Each of the two counts by how steady it is: a gantry keeps its radius better than
   * its aim, and a hand or a second ring the aim better. A measured distance is to that line.
   */
  public static void findAxis(CameraLayout layout) {
    List<Offset> across = offsets(layout, Vec3.X);
    List<Offset> ahead = offsets(layout, Vec3.Y);
    Vec3 origin = Vec3.ZERO;
    for (int round = 0; round < ROUNDS; round++) {
      Mat3 precision = Mat3.IDENTITY.times(Numbers.square(1 / LineFeatures.DIAGONAL));
      Vec3 pull = Vec3.ZERO;
      for (List<Offset> offsets : List.of(across, ahead)) {
        double weight = 1 / variance(offsets, origin);
        for (Offset offset : offsets) {
          precision =
              precision.plus(Mat3.outer(offset.direction(), offset.direction()).times(weight));
          pull = pull.plus(weight * offset.length(), offset.direction());
        }
      }
      origin = precision.inverse().times(pull);
    }
    moveTo(origin, layout);
  }

  /** Along a level direction that turns with the camera, each less the mean of all views. */
  private static List<Offset> offsets(CameraLayout layout, Vec3 unturned) {
    List<Offset> all = new ArrayList<>();
    for (int view : layout.placed()) {
      Pose pose = layout.pose(view);
      Vec3 direction = Mat3.rotation(Vec3.Z.times(-pose.turn())).times(unturned);
      all.add(new Offset(direction, direction.dot(pose.place(layout.optics().focal()))));
    }
    Vec3 direction = Scatter.mean(all.stream().map(Offset::direction).toList());
    double length = all.stream().mapToDouble(Offset::length).average().orElseThrow();
    return all.stream()
        .map(offset -> new Offset(offset.direction().minus(direction), offset.length() - length))
        .toList();
  }

  private static double variance(List<Offset> offsets, Vec3 origin) {
    return Numbers.square(STEADIEST)
        + offsets.stream()
            .mapToDouble(offset -> Numbers.square(offset.length() - offset.direction().dot(origin)))
            .average()
            .orElseThrow();
  }

  private static void moveTo(Vec3 origin, CameraLayout layout) {
    layout.change((view, pose) -> pose.about(origin, layout.perspective()), layout.optics());
    double size = layout.pose(layout.placed().get(0)).scale();
    layout.change((view, pose) -> pose.plus(0, 0, 0, 0, 0, -size), layout.optics());
  }
}
