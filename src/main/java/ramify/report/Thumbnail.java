package ramify.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.format.Capture;
import ramify.image.Photo;
import ramify.io.Images;
import ramify.math.Numbers;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/**
 * A small photograph of a result, from the side on which the plant is widest.
 *
 * @param outlines by id: x and y of points round each leaf and along each curve, in thousandths of
 *     the picture's width and height
 */
public record Thumbnail(byte[] jpeg, Map<Integer, List<Integer>> outlines) {
  public static final String FILE = "thumbnail.jpg";

  private static final int SIDE = 480;
  private static final int POINTS = 8;
  private static final int UNITS = 1000;

  /** None for a result with no views. */
  public static Optional<Thumbnail> of(Estimate estimate, Capture capture) {
    return estimate.views().stream()
        .max(Comparator.comparingDouble(Thumbnail::width))
        .map(view -> of(view, capture.shot(view.frame()).photo(view.camera().lens())));
  }

  private static double width(ViewEstimate view) {
    DoubleSummaryStatistics across =
        view.tree().allPoints().stream()
            .mapToDouble(point -> view.camera().toCamera(point).x())
            .summaryStatistics();
    return across.getMax() - across.getMin();
  }

  private static Thumbnail of(ViewEstimate view, Photo photo) {
    Map<Integer, List<Integer>> outlines = new TreeMap<>();
    for (Leaf leaf : view.tree().leaves()) {
      List<Vec3> round = new ArrayList<>(Numbers.spread(leaf.right(), POINTS));
      Collections.reverse(round);
      round.addAll(Numbers.spread(leaf.left(), POINTS));
      outlines.put(leaf.id(), seen(round, view.camera()));
    }
    view.tree()
        .curves()
        .forEach(
            curve ->
                outlines.put(
                    curve.id(), seen(Numbers.spread(curve.points(), POINTS), view.camera())));
    int factor = (Math.max(photo.width(), photo.height()) + SIDE - 1) / SIDE;
    return new Thumbnail(Images.jpeg(Images.toImage(photo.reduced(factor))), outlines);
  }

  private static List<Integer> seen(List<Vec3> points, Camera camera) {
    return points.stream()
        .map(camera::project)
        .flatMap(
            pixel ->
                Stream.of(pixel.x() / camera.lens().width(), pixel.y() / camera.lens().height()))
        .map(share -> (int) Math.round(UNITS * share))
        .toList();
  }
}
