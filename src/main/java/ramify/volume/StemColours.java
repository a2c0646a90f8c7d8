package ramify.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ramify.mask.ColourClasses;
import ramify.mask.ShadeImage;
import ramify.math.Numbers;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;
import ramify.view.Projector;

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

  /** A class is the stems' if it is so many times as common on them as in the frame. */
  private static final double ENRICHED = 4;

  /** It is the pot's or the table's with this share of the axis below them, and rarer on them. */
  private static final double ON_AXIS_SHARE = 0.02;

  /** It must keep below this share of their height too. */
  private static final double FOOT = 0.2;

  /**
   * The stems overrule the habits if those give the plant under this share of the stems' classes,
   * or over the second share of the axis below. Stems that show less of their own colour than the
   * third are too thin to say.
   */
  private static final double HELD = 0.5;

  private static final double POT = 0.05;
  private static final double FEW_STEMS = 0.25;

  /**
   * Stems that end in foliage have this share of the axis below them in their own hue, which is
   * within the second share of the way to the backdrop's, with the third of lightness.
   */
  private static final double FOLIAGE = 0.25;

  private static final double AKIN = 0.5;
  private static final double LIGHTNESS = 0.1;

  /** The classes that are known to be the plant's, and those that are known not to be. */
  record Examples(List<Integer> onStems, List<Integer> beneath) {}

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

  /** From each class's share of the frame, and the height of its top as in {@link #levelPx}. */
  Examples examples(IntToDoubleFunction ofFrame, IntToDoubleFunction topPx, int backdrop) {
    int[] all = IntStream.range(0, classes.size()).toArray();
    List<Integer> beneath =
        IntStream.of(all)
            .filter(own -> below[own] > Math.max(ON_AXIS_SHARE, ENRICHED * onStems[own]))
            .filter(own -> topPx.applyAsDouble(own) < levelPx(FOOT))
            .boxed()
            .toList();
    List<Integer> along =
        IntStream.of(all)
            .filter(
                own ->
                    onStems[own] > ENRICHED * ofFrame.applyAsDouble(own) && !beneath.contains(own))
            .boxed()
            .toList();
    double foliage =
        IntStream.of(all)
            .filter(own -> !along.isEmpty() && own != backdrop)
            .filter(
                own ->
                    along.stream()
                            .filter(
                                stem ->
                                    classes.unlikeness(own, stem, LIGHTNESS)
                                        < AKIN * classes.unlikeness(stem, backdrop, LIGHTNESS))
                            .mapToDouble(this::onStems)
                            .sum()
                        > share(along, onStems) / 2)
            .mapToDouble(own -> below[own])
            .sum();
    return new Examples(along, foliage > FOLIAGE ? List.of() : beneath);
  }

  /** Whether examples contradict the classes that have been taken for the plant's. */
  boolean overrule(Examples known, BitSet plant) {
    double seen = share(known.onStems(), onStems);
    return seen > FEW_STEMS
        && (share(known.onStems().stream().filter(plant::get).toList(), onStems) < HELD * seen
            || share(known.beneath().stream().filter(plant::get).toList(), below) > POT);
  }

  private static double share(List<Integer> some, double[] shares) {
    return some.stream().mapToDouble(own -> shares[own]).sum();
  }

  /** How far above the orbit's focus a share of the stems' height is, in pixels. */
  double levelPx(double share) {
    return (foot + share * height) / views.mmPerPixel();
  }
}
