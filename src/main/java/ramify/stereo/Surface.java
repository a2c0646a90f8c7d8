package ramify.stereo;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ramify.blade.Relief;
import ramify.blade.Surfel;
import ramify.mask.Mask;
import ramify.mask.ShadeImage;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.volume.Hull;
import ramify.volume.Views;
import ramify.volume.Volume;

/**
 * The plant's surface, as far as neighbouring views share its texture.
 *
 * @param hull with what was seen through taken away, and the surface in its masking
 * @param patches the smooth parts that are large enough to be leaves
 */
public record Surface(Hull hull, List<List<Surfel>> patches) {
  /** Between surfels, in pixels. */
  private static final double SPACING_PX = 5;

  /** Views that are further apart, in radians, share too little of a leaf. */
  private static final double WIDEST_STEP = Math.toRadians(25);

  /** With less of the masks' inside matched, as in silhouettes, only outlines would match. */
  private static final double LEAST_TEXTURE = 0.15;

  /** A view is matched with so many others. */
  private static final int NEIGHBOURS = 2;

  /** A patch of fewer surfels is noise. */
  private static final int FEWEST_SURFELS = 20;

  /** A voxel is empty if so many views see through it. */
  private static final int SEEN_THROUGH = 2;

  /** Measures the surface in and about a hull, if its views are close and show texture. */
  public static Optional<Surface> of(Hull hull) {
    Views views = hull.views();
    List<Integer> all = IntStream.range(0, views.size()).boxed().toList();
    if (Numbers.median(all, view -> angle(views, view, nearest(views, view).get(0)))
        > WIDEST_STEP) {
      return Optional.empty();
    }
    List<DepthMap> maps = maps(hull);
    double textured =
        Numbers.median(all, view -> maps.get(view).matchedShare(hull.masks().get(view)));

    return textured < LEAST_TEXTURE
        ? Optional.empty()
        : Optional.of(
            of(hull, maps, Fusion.of(maps, SPACING_PX * views.mmPerPixel(), views.parallel())));
  }

  static Surface of(Hull hull, List<DepthMap> maps, List<Surfel> surfels) {
    double spacing = SPACING_PX * hull.views().mmPerPixel();
    List<List<Surfel>> patches =
        Patches.of(surfels, spacing, hull.views().parallel()).stream()
            .filter(patch -> patch.size() >= FEWEST_SURFELS)
            .toList();
    Relief relief = new Relief(patches.stream().flatMap(List::stream).toList(), spacing);
    return new Surface(
        hull.with(relief, place -> Fusion.seenThrough(place, maps, spacing) >= SEEN_THROUGH),
        patches);
  }

  static List<DepthMap> maps(Hull hull) {
    Views views = hull.views();
    Volume envelope = hull.envelope();
    List<GreyImage> images = views.map(view -> GreyImage.of(ShadeImage.of(views.evidence(view))));
    return views.map(
        view -> {
          Mask mask = hull.masks().get(view);
          // A gleam or a deep shadow may be missing from a mask, but not from the hull.
          BitSet shadow = Hull.shadow(views, view, mask, hull.volume());
          List<Window.Neighbour> neighbours =
              nearest(views, view).stream()
                  .map(
                      other ->
                          Window.Neighbour.of(
                              views.camera(view), views.camera(other), images.get(other)))
                  .toList();
          return new DepthMap(
              views.camera(view),
              images.get(view),
              cell -> mask.isPlant(cell) || shadow.get(cell),
              envelope,
              new Window(images.get(view), neighbours));
        });
  }

  /** A view's neighbours, the nearest first. */
  private static List<Integer> nearest(Views views, int view) {
    return IntStream.range(0, views.size())
        .filter(other -> other != view)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> angle(views, view, other)))
        .limit(NEIGHBOURS)
        .toList();
  }

  private static double angle(Views views, int one, int other) {
    Vec3 focus = views.orbit().focus();
    return views.camera(one).centre().minus(focus).angle(views.camera(other).centre().minus(focus));
  }
}
