package ramify.bundle;

import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Moves a layout's world so that the cameras go round its z axis. No image changes by it, but the
 * searches and the priors take the plant to stand there.
 */
public final class Gauge {
  /** Of the power iteration for the axis, and of Gauss-Newton for the origin. */
  private static final int ROUNDS = 20;

  private static final int STEPS = 3;

  /** The origin is drawn to the pictures' middle with this share of the weight that steadies it. */
  private static final double CENTRING = 0.01;

  /** It stays where it is with this weight, which decides what the views leave open. */
  private static final double DAMPING = 1e-3;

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
      Vec3 origin = precision.inverse().times(pull);
      layout.change((view, pose) -> pose.about(origin, layout.perspective()), layout.optics());
      double size = layout.pose(layout.placed().get(0)).scale();
      layout.change((view, pose) -> pose.plus(0, 0, 0, 0, 0, -size), layout.optics());
    }
  }
}
