package ramify.stereo;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ramify.blade.Surfel;
import ramify.math.Parallel;
import ramify.math.PointGrid;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * Fuses depth maps into one layer of surfels. The best matches seed them, and every other joins the
 * nearest that it agrees with. A surfel is kept if more views measured it than saw through it.
 */
final class Fusion {
  /**
   * A match joins a surfel within this many spacings of its plane, and this cosine of its normal.
   */
  private static final double THICK = 1.2;

  private static final double PARALLEL = 0.5;
  private static final int FEWEST_VIEWS = 3;

  /** A view sees through a place if it matches this well, so many spacings behind it. */
  private static final double SURE_COST = 0.2;

  private static final double BEHIND = 3;

  private record Match(int view, float cost, Surfel surfel) {}

  /** The matches that have joined a seed. */
  private static final class Sum {
    private final Surfel seed;
    private final BitSet views = new BitSet();
    private Vec3 places = Vec3.ZERO;
    private Vec3 normals = Vec3.ZERO;

    private int count;

    Sum(Surfel seed) {
      this.seed = seed;
    }

    void add(Match match) {
      Vec3 normal = match.surfel().normal();
      views.set(match.view());
      places = places.plus(match.surfel().place());
      normals = normals.plus(Math.signum(normal.dot(seed.normal())), normal);

      count++;
    }

    Surfel mean() {
      return new Surfel(places.times(1.0 / count), normals.unit());
    }
  }

  private final double spacing;
  private final PointGrid grid;
  private final List<Sum> sums = new ArrayList<>();

  private Fusion(double spacing) {
    this.spacing = spacing;
    grid = new PointGrid(Math.hypot(1, THICK) * spacing);
  }

  /** Surfels about {@code spacing} mm apart. */
  static List<Surfel> of(List<DepthMap> maps, double spacing, Parallel parallel) {
    List<Match> matches = new ArrayList<>();
    parallel
        .map(
            IntStream.range(0, maps.size()).boxed().toList(), view -> matches(view, maps.get(view)))
        .forEach(matches::addAll);
    matches.sort(Comparator.comparingDouble(Match::cost));
    Fusion fusion = new Fusion(spacing);
    matches.forEach(fusion::add);
    return fusion.sums.stream()
        .filter(sum -> sum.views.cardinality() >= FEWEST_VIEWS)
        .filter(sum -> sum.views.cardinality() > seenThrough(sum.mean().place(), maps, spacing))
        .map(Sum::mean)
        .toList();
  }

  /** A view's fair matches, the best first. */
  private static List<Match> matches(int view, DepthMap map) {
    return IntStream.range(0, map.size())
        .filter(site -> map.cost(site) < Window.FAIR)
        .mapToObj(
            site -> new Match(view, map.cost(site), new Surfel(map.place(site), map.normal(site))))
        .sorted(Comparator.comparingDouble(Match::cost))
        .toList();
  }

  private void add(Match match) {
    Surfel own = match.surfel();
    List<Sum> fitting = new ArrayList<>();
    grid.near(
        own.place(),
        number -> {
          Surfel seed = sums.get(number).seed;
          Vec3 step = own.place().minus(seed.place());
          if (Math.abs(step.dot(seed.normal())) < THICK * spacing
              && step.across(seed.normal()).norm() < spacing
              && Math.abs(own.normal().dot(seed.normal())) > PARALLEL) {
            fitting.add(sums.get(number));
          }
        });
    if (fitting.isEmpty()) {
      fitting.add(new Sum(own));
      sums.add(fitting.get(0));
      grid.add(own.place());
    }
    fitting.stream()
        .min(Comparator.comparingDouble(sum -> sum.seed.place().distance(own.place())))
        .orElseThrow()
        .add(match);
  }

  /** How many views have measured the surface well behind a place. */
  static int seenThrough(Vec3 place, List<DepthMap> maps, double spacing) {
    int through = 0;
    for (DepthMap map : maps) {
      Projector at = new Projector(map.camera());
      if (at.project(place)) {
        int site = map.site(at.u(), at.v());
        if (map.cost(site) < SURE_COST
            && map.depth(site) > map.camera().depth(place) + BEHIND * spacing) {
          through++;
        }
      }
    }
    return through;
  }
}
