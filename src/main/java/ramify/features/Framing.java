package ramify.features;

import java.util.List;
import java.util.OptionalDouble;
import ramify.camera.Lens;
import ramify.math.Numbers;
import ramify.view.View;

/**
 * How a capture's pictures are scaled to {@link LineFeatures}. Pictures of one shape show the same
 * field, whatever their size. Pictures of several shapes were cropped, and have pixels of one size
 * instead.
 *
 * @param diagonal of a large picture in its file's pixels, if they have several shapes
 * @param cropped also true for pictures of one shape that show the room in changing places
 */
public record Framing(OptionalDouble diagonal, boolean cropped) {
  /** Shapes differ if their widths over their heights do by this factor. */
  private static final double OTHER_SHAPE = 1.005;

  /** The quantile of the diagonals that is large. */
  private static final double LARGE = 0.8;

  public static Framing of(List<View> views) {
    List<Lens> lenses = views.stream().map(view -> view.camera().lens()).toList();
    double[] shapes =
        lenses.stream()
            .mapToDouble(lens -> (double) lens.width() / lens.height())
            .sorted()
            .toArray();
    double[] diagonals = lenses.stream().mapToDouble(Framing::diagonal).toArray();
    return shapes[shapes.length - 1] > OTHER_SHAPE * shapes[0]
        ? new Framing(OptionalDouble.of(Numbers.quantile(diagonals, diagonals.length, LARGE)), true)
        : new Framing(OptionalDouble.empty(), false);
  }

  private static double diagonal(Lens lens) {
    return Numbers.length(lens.width(), lens.height());
  }

  public Framing asCropped() {
    return new Framing(diagonal, true);
  }

  /** Feature units to a pixel of a view's file. */
  public double scale(View view) {
    return LineFeatures.DIAGONAL / diagonal.orElse(diagonal(view.camera().lens()));
  }

  public CornerFeatures spots(View view) {
    Lens reduced = view.evidence().lens();
    return CornerFeatures.of(
        view.evidence(), scale(view) * diagonal(view.camera().lens()) / diagonal(reduced), cropped);
  }
}
