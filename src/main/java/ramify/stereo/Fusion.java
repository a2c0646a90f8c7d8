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

  /** So many matches are searched for at once. It changes no result. */
  private static final int BATCH = 4096;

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
    grid = emptyGrid();
  }

  private PointGrid emptyGrid() {
    return new PointGrid(Math.hypot(1, THICK) * spacing);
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
    for (int from = 0; from < matches.size(); from += BATCH) {
      fusion.add(matches.subList(from, Math.min(matches.size(), from + BATCH)), parallel);
    }
    return IntStream.of(
            parallel.filter(fusion.sums.size(), i -> fusion.isKept(fusion.sums.get(i), maps)))
        .mapToObj(i -> fusion.sums.get(i).mean())
        .toList();
  }

  private boolean isKept(Sum sum, List<DepthMap> maps) {
    int views = sum.views.cardinality();
    return views >= FEWEST_VIEWS && views > seenThrough(sum.mean().place(), maps, spacing);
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

  /** The earlier seeds are searched side by side, and only the batch's own in turn. */
  private void add(List<Match> batch, Parallel parallel) {
    int[] earlier = parallel.table(batch.size(), i -> nearest(batch.get(i).surfel(), grid, 0, -1));
    int first = sums.size();
    PointGrid fresh = emptyGrid();
    for (int i = 0; i < earlier.length; i++) {
      Surfel own = batch.get(i).surfel();
      int seed = nearest(own, fresh, first, earlier[i]);
      if (seed < 0) {
        seed = sums.size();
        sums.add(new Sum(own));
        grid.add(own.place());
        fresh.add(own.place());
      }
      sums.get(seed).add(batch.get(i));
    }
  }

  /**
   * The nearest seed that a surfel agrees with, or -1: one that is {@code known}, or one in a grid
   * whose numbers begin at {@code first}.
   */
  private int nearest(Surfel own, PointGrid seeds, int first, int known) {
    int[] best = {known};
    seeds.near(
        own.place(),
        number -> {
          Surfel seed = sums.get(first + number).seed;
          Vec3 step = own.place().minus(seed.place());
          if (Math.abs(step.dot(seed.normal())) < THICK * spacing
              && step.across(seed.normal()).norm() < spacing
              && Math.abs(own.normal().dot(seed.normal())) > PARALLEL
              && (best[0] < 0
                  || step.norm() < own.place().distance(sums.get(best[0]).seed.place()))) {
            best[0] = first + number;
          }
        });
    return best[0];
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
