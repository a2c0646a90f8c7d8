package ramify.engine;

import java.util.List;
import java.util.function.UnaryOperator;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.inference.Snapshot;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Puts a result of a turntable's found cameras into the turntable's frame. The fit leaves the world
 * free to drift, and the corrected cameras show where the axis is.
 */
record Centring(Vec3 origin, Mat3 rotation) {
  static final Centring NONE = new Centring(Vec3.ZERO, Mat3.IDENTITY);

  /** Less turn does not fix the axis, in degrees. */
  private static final double LEAST_TURN = 90;

  /**
   * It is {@link #NONE} unless a step was given, which says that the cameras stand on one circle.
   */
  static Centring of(List<Snapshot.Posed> views, Orbit orbit) {
    List<Camera> cameras = views.stream().map(Snapshot.Posed::corrected).toList();
    if (!views.get(0).view().hint().signed() || Orbit.spanDegrees(cameras) < LEAST_TURN) {
      return NONE;
    }
    Vec3 z = orbit.up().times(orbit.up().z() < 0 ? -1 : 1);
    Vec3 y = orbit.focus().minus(cameras.get(0).centre()).across(z).unit();
    return new Centring(orbit.focus(), new Mat3(y.cross(z), y, z));
  }

  CurveTree of(CurveTree tree) {
    UnaryOperator<Vec3> move = point -> rotation.times(point.minus(origin));
    return equals(NONE)
        ? tree
        : new CurveTree(
            tree.curves().stream()
                .map(
                    curve ->
                        curve.movedTo(
                            curve.points().stream().map(move).toList(),
                            curve.covariances().stream()
                                .map(spread -> rotation.times(spread).times(rotation.transpose()))
                                .toList()))
                .toList(),
            tree.leaves().stream().map(leaf -> leaf.map(move)).toList());
  }

  Camera of(Camera camera) {
    return equals(NONE)
        ? camera
        : new Camera(
            camera.lens(),
            camera.rotation().times(rotation.transpose()),
            camera.translation().plus(camera.rotation().times(origin)));
  }
}
