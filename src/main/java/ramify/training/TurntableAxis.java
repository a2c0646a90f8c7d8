package ramify.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ramify.camera.Camera;
import ramify.camera.Turntable;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * The turntable, from a chessboard that has turned on it in even steps.
 *
 * @param first the camera of frame 0, in the frame of a {@link Turntable}
 */
public record TurntableAxis(Camera first, double stepDegrees) {
  /**
   * Boards whose centres lie further than this from where an even turn puts them, in pixels, were
   * moved by hand.
   */
  private static final double MOST_MISFIT_PX = 6;

  private static final double MOST_TURN_MISFIT = Math.toRadians(1.5);

  /** Empty unless the boards' poses are those of one turn. */
  public static Optional<TurntableAxis> of(List<Chessboard.Sighting> boards) {
    List<Mat3> turns = new ArrayList<>(List.of(boards.get(0).camera().rotation()));
    List<Vec3> steps = new ArrayList<>();
    for (int i = 1; i < boards.size(); i++) {
      // A board looks the same upside down, so take the reading that is nearer the last.
      Mat3 read = boards.get(i).camera().rotation();
      Mat3 back = turns.get(i - 1).transpose();
      turns.add(
          Collections.max(
              List.of(read, read.times(Mat3.rotation(Vec3.Z.times(Math.PI)))),
              Comparator.comparingDouble(r -> r.times(back).trace())));
      if (boards.get(i).frame() == boards.get(i - 1).frame() + 1) {
        steps.add(turns.get(i).times(back).axisAngle());
      }
    }
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    Vec3 step = steps.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / steps.size());
    // In the camera's frame, up is towards the top of the picture or towards a camera that looks
    // down.
    Vec3 up = step.unit().times(step.y() + step.z() < 0 ? 1 : -1);
    Vec3 point = pointOfAxis(boards, step, up);
    Camera camera = boards.get(0).camera();
    for (int i = 1; i < boards.size(); i++) {
      Mat3 turn = Mat3.rotation(step.times(boards.get(i).frame() - boards.get(0).frame()));
      double misfit =
          turn.times(camera.translation().minus(point))
                  .plus(point)
                  .distance(boards.get(i).camera().translation())
              * camera.lens().fx()
              / point.norm();
      if (!(misfit < MOST_MISFIT_PX)
          || turn.times(turns.get(0)).times(turns.get(i).transpose()).axisAngle().norm()
              > MOST_TURN_MISFIT) {
        return Optional.empty();
      }
    }
    Vec3 ahead = point.unit();
    Vec3 origin = point.plus(up.z() * point.z() / (1 - up.z() * up.z()), up);
    return Optional.of(
        new TurntableAxis(
            new Camera(camera.lens(), new Mat3(ahead.cross(up), ahead, up).transpose(), origin),
            Math.toDegrees(step.dot(up))));
  }

  /**
   * The point p nearest the camera with {@code t' - p = R (t - p)} for every two boards, by least
   * squares.
   */
  private static Vec3 pointOfAxis(List<Chessboard.Sighting> boards, Vec3 step, Vec3 up) {
    Mat3 normal = Mat3.outer(up, up);
    Vec3 right = Vec3.ZERO;
    for (Chessboard.Sighting a : boards) {
      for (Chessboard.Sighting b : boards) {
        Mat3 turn = Mat3.rotation(step.times(b.frame() - a.frame()));
        Mat3 lever = Mat3.IDENTITY.plus(turn.times(-1));
        normal = normal.plus(lever.transpose().times(lever));
        right =
            right.plus(
                lever.transposeTimes(
                    b.camera().translation().minus(turn.times(a.camera().translation()))));
      }
    }
    return normal.inverse().times(right);
  }
}
