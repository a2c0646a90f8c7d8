package ramify.foliage;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ramify.camera.Orbit;
import ramify.inference.Outline;
import ramify.inference.Snapshot;
import ramify.inference.SwayField;
import ramify.math.Crew;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;
import ramify.vision.Palette;

/**
 * What one search for blades works with.
 *
 * @param stems the tree without leaves
 * @param up the way that the plant grows
 */
record Stage(
    List<Snapshot.Posed> views,
    SwayField field,
    Palette palette,
    CurveTree stems,
    Vec3 focus,
    Vec3 up,
    double mmPerPixel,
    Crew crew) {
  /** More views cost time and add little to a blade's shape; they all count in EP. */
  private static final int MOST_VIEWS = 16;

  static Stage of(Snapshot posterior, Palette palette, CurveTree tree, Vec3 up, Crew crew) {
    List<Snapshot.Posed> views = Numbers.spread(posterior.views(), MOST_VIEWS);
    Orbit orbit = Orbit.of(views.stream().map(Snapshot.Posed::working).toList());
    return new Stage(
        views,
        posterior.swayField(),
        palette,
        new CurveTree(tree.curves()),
        orbit.focus(),
        up,
        Math.abs(orbit.distance()) / views.get(0).working().lens().fx(),
        crew);
  }

  Stage with(CurveTree other) {
    return new Stage(views, field, palette, other, focus, up, mmPerPixel, crew);
  }

  /** The lowest root's first point. */
  Vec3 base() {
    return Collections.min(
        stems.children(Curve.NONE).stream().map(root -> root.points().get(0)).toList(),
        Comparator.comparingDouble(up::dot));
  }

  /** An empty silhouette for a view. */
  Outline outline(Snapshot.Posed view) {
    return new Outline(view.working(), view.view().evidence(), palette);
  }

  /** The silhouette of the stems in each view. */
  List<Outline> stemOutlines() {
    List<int[]> nodes = stems.curves().stream().map(curve -> nodes(curve.points())).toList();
    return crew.map(
        views,
        view -> {
          Outline outline = outline(view);
          outline.cover(
              new CurveTree(
                  IntStream.range(0, nodes.size())
                      .mapToObj(
                          i ->
                              stems
                                  .curves()
                                  .get(i)
                                  .movedTo(
                                      swayed(stems.curves().get(i).points(), nodes.get(i), view),
                                      List.of()))
                      .toList()));
          return outline;
        });
  }

  /** The nodes whose sway some points follow. */
  int[] nodes(List<Vec3> points) {
    return points.stream().mapToInt(field::nodeNear).toArray();
  }

  List<Vec3> swayed(List<Vec3> points, int[] nodes, Snapshot.Posed view) {
    return IntStream.range(0, nodes.length)
        .mapToObj(i -> points.get(i).plus(field.displacement(nodes[i], view)))
        .toList();
  }
}
