package ramify.volume;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ramify.inference.Projector;
import ramify.mask.ColourClasses;
import ramify.mask.ShadeImage;
import ramify.math.Numbers;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * What the stems that were found from lines say of the colour classes. Those along them are the
 * plant's, and those on the axis below them are the soil's, the pot's or the table's.
 */
final class StemColours {
  /** So many points of the stems are looked at, and so many of the axis. */
  private static final int ON_STEMS = 400;

  private static final int ON_AXIS = 60;

  /** The axis is followed down for this share of the stems' height. */
  private static final double DEPTH = 0.5;

  private final Views views;
  private final List<ShadeImage> images;
  private final ColourClasses classes;
  private final double foot;
  private final double height;
  private final double[] onStems;
  private final double[] below;

  StemColours(Views views, List<ShadeImage> images, ColourClasses classes, CurveTree stems) {
    this.views = views;
    this.images = images;
    this.classes = classes;
    Vec3 up = views.up();
    Vec3 focus = views.orbit().focus();
    List<Vec3> points = stems.points();
    foot = points.stream().mapToDouble(point -> point.minus(focus).dot(up)).min().orElse(0);
    height = points.isEmpty() ? 0 : stems.heightMm(up);
    double step = DEPTH * height / ON_AXIS;
    onStems = shares(Numbers.spread(points, ON_STEMS));
    below =
        shares(
            IntStream.range(0, points.isEmpty() ? 0 : ON_AXIS)
                .mapToObj(i -> focus.plus(foot - i * step, up))
                .toList());
  }

  /** Of each class, among some places' cells in all views. */
  private double[] shares(List<Vec3> places) {
    double[] counts = new double[classes.size()];
    for (int view = 0; view < views.size(); view++) {
      Projector at = new Projector(views.camera(view));
      ShadeImage image = images.get(view);
      for (Vec3 place : places) {
        if (at.project(place.plus(views.sway(place)[view]))) {
          counts[classes.of(image.shade(at.u(), at.v()))]++;
        }
      }
    }
    double all = Math.max(1, Arrays.stream(counts).sum());
    return Arrays.stream(counts).map(count -> count / all).toArray();
  }

  /** The share of the stems that has a class. */
  double onStems(int own) {
    return onStems[own];
  }

  /** The share of the axis below the stems that has it. */
  double below(int own) {
    return below[own];
  }

  /** How far above the orbit's focus a share of the stems' height is, in pixels. */
  double levelPx(double share) {
    return (foot + share * height) / views.mmPerPixel();
  }
}
