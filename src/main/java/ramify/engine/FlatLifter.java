package ramify.engine;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import ramify.blade.Blade;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.correction.Edit;
import ramify.correction.Lifter;
import ramify.result.Estimate;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/** Lays tracings flat at the plant's depth, so that edits can be checked with no image. */
record FlatLifter(Estimate result) implements Lifter {
  @Override
  public Curve lift(Edit.Add traced, CurveTree near) {
    List<Vec3> flat = flat(traced.frame(), traced.points());
    return new Curve(
        0, Curve.NONE, Curve.NONE, flat, List.of(), Collections.nCopies(flat.size(), 1.0), 1);
  }

  @Override
  public Blade lift(Edit.AddLeaf traced, CurveTree near, CurveTree whole) {
    List<Vec3> flat = flat(traced.frame(), traced.points());
    return new Blade(flat.size(), i -> flat.get(i / Blade.LINES));
  }

  @Override
  public Optional<Blade> seek(Edit.Seek missed, CurveTree whole) {
    return Optional.empty();
  }

  private List<Vec3> flat(int frame, List<Pixel> pixels) {
    Camera camera = Refit.viewOf(result, frame).camera();
    if (!pixels.stream().allMatch(pixel -> camera.lens().contains(pixel.x(), pixel.y()))) {
      throw new IllegalArgumentException("has a point outside the image of frame " + frame);
    }
    double depth = camera.depth(result.tree().points().get(0));
    return new Polyline(
            pixels.stream().map(pixel -> camera.centre().plus(depth, camera.ray(pixel))).toList())
        .resample(camera.lens().mmPerPixel(depth));
  }
}
