package ramify.pose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ramify.bundle.CameraLayout;
import ramify.bundle.Optics;
import ramify.bundle.Pose;
import ramify.bundle.PoseProjector;
import ramify.features.LineFeatures;
import ramify.features.LineFeatures.Mark;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.tree.Vec3;

/**
 * Places a few views whose turns are known, and which are too far apart to be matched. One camera
 * took them all, so four numbers are left: its tilt, its roll, where it sees the axis, and its
 * perspective. They are right where each mark's ray meets a line in all other views, as right
 * cameras carve a hull that fills its masks.
 */
final class RigSearch {
  /** The first grid's steps in those four, and how many it takes to either side. */
  private static final double[] STEPS = {0.08, 0.02, 16, 0.3 / LineFeatures.DIAGONAL};

  private static final int[] COUNTS = {8, 0, 4, 4};

  /** How near a line counts as half on it in each round, in feature units. Steps shrink alike. */
  private static final double[] WIDTHS = {16, 8, 4, 3};

  /** The marks that are tried from all views together. */
  private static final int MARKS = 120;

  /** A ray is searched this far to either side of the axis. */
  private static final double RANGE = 0.3 * LineFeatures.DIAGONAL;

  /** Distances from lines are kept in cells of this side, up to so many cells. */
  private static final int CELL = 3;

  private static final int FARTHEST = 16;
  private static final int SIDE = (int) LineFeatures.DIAGONAL / CELL;

  private static final class Trial {
    private final double[] values;
    private final double score;

    Trial(double[] values, double score) {
      this.values = values;
      this.score = score;
    }
  }

  private final List<LineFeatures> viewLines;
  private final List<Double> turns;
  private final List<float[]> distances;

  private RigSearch(List<LineFeatures> viewLines, List<Double> turns) {
    this.viewLines = viewLines;
    this.turns = turns;
    distances = viewLines.stream().map(RigSearch::distances).toList();
  }

  /**
   * The turns are in radians, and may count either way. The grid's best point of each tilt is
   * polished, and each round keeps the better half.
   */
  static CameraLayout place(List<LineFeatures> viewLines, List<Double> turns, Parallel parallel) {
    RigSearch search = new RigSearch(viewLines, turns);
    Map<Double, Trial> byTilt = new TreeMap<>();
    for (Trial trial : parallel.map(search.grid(), values -> search.scored(values, WIDTHS[0]))) {
      byTilt.merge(trial.values[0], trial, (one, other) -> one.score < other.score ? other : one);
    }
    List<Trial> trials = List.copyOf(byTilt.values());
    for (double width : WIDTHS) {
      trials =
          parallel.map(trials, trial -> search.polish(trial, width)).stream()
              .sorted(Comparator.comparingDouble(trial -> -trial.score))
              .limit((trials.size() + 1) / 2)
              .toList();
    }
    double[] best = trials.get(0).values;
    CameraLayout layout = new CameraLayout(viewLines);
    for (int view = 0; view < viewLines.size(); view++) {
      layout.place(view, search.pose(best, view), Math.max(0, view - 1));
    }
    return layout.through(Optics.plain(best[3]));
  }

  /** About an upright camera that sees the axis in the middle of the lines. */
  private List<double[]> grid() {
    double axis =
        viewLines.stream()
            .mapToDouble(lines -> Numbers.median(lines.marks(), Mark::x))
            .average()
            .orElse(0);
    List<double[]> points = List.of(new double[] {0, 0, axis, 0});
    for (int k = 0; k < STEPS.length; k++) {
      List<double[]> more = new ArrayList<>();
      for (double[] point : points) {
        for (int step = -COUNTS[k]; step <= COUNTS[k]; step++) {
          more.add(moved(point, k, step));
        }
      }
      points = more;
    }
    return points;
  }

  private static double[] moved(double[] values, int which, double steps) {
    double[] moved = values.clone();
    moved[which] += steps * STEPS[which];
    return moved;
  }

  /** A pattern search. */
  private Trial polish(Trial start, double width) {
    Trial best = scored(start.values, width);
    for (double before = -1; best.score > before; ) {
      before = best.score;
      for (int move = 0; move < 2 * STEPS.length; move++) {
        Trial trial =
            scored(moved(best.values, move / 2, (move % 2 - 0.5) * width / WIDTHS[0]), width);
        best = trial.score > best.score ? trial : best;
      }
    }
    return best;
  }

  private Pose pose(double[] values, int view) {
    return new Pose(turns.get(view) - turns.get(0), values[0], values[1], values[2], 0, 0);
  }

  private Trial scored(double[] values, double width) {
    PoseProjector[] sights = new PoseProjector[viewLines.size()];
    Arrays.setAll(sights, view -> new PoseProjector(pose(values, view), Optics.plain(values[3])));
    double score = 0;
    for (int view = 0; view < sights.length; view++) {
      for (Mark mark : Numbers.spread(viewLines.get(view).marks(), MARKS / sights.length)) {
        score +=
            1 / (1 + leastMiss(mark, view, sights, width) / (sights.length - 1) / (width * width));
      }
    }
    return new Trial(values, score);
  }

  /** Along a mark's ray, the least sum of the squared distances from the other views' lines. */
  private double leastMiss(Mark mark, int own, PoseProjector[] sights, double step) {
    Vec3 origin = sights[own].point(mark.x(), mark.y(), 0);
    Vec3 ray = sights[own].point(mark.x(), mark.y(), 1).minus(origin);
    double least = Double.MAX_VALUE;
    for (double depth = -RANGE; depth < RANGE; depth += step) {
      Vec3 place = origin.plus(depth, ray);
      double sum = 0;
      for (int view = 0; view < sights.length && sum < least; view++) {
        PoseProjector at = sights[view].project(place);
        sum += view == own ? 0 : distances.get(view)[cell(at.v()) * SIDE + cell(at.u())];
      }
      least = Math.min(least, sum);
    }
    return least;
  }

  private static int cell(double coordinate) {
    return Numbers.clamp((int) (coordinate / CELL + SIDE / 2.0), 0, SIDE - 1);
  }

  /** Each cell's squared distance from the nearest mark. */
  private static float[] distances(LineFeatures lines) {
    float[] squares = new float[SIDE * SIDE];
    Arrays.fill(squares, (float) Numbers.square(CELL * FARTHEST));
    for (Mark mark : lines.marks()) {
      for (int row = cell(mark.y() - CELL * FARTHEST);
          row <= cell(mark.y() + CELL * FARTHEST);
          row++) {
        for (int column = cell(mark.x() - CELL * FARTHEST);
            column <= cell(mark.x() + CELL * FARTHEST);
            column++) {
          double square =
              Numbers.square(CELL * (column + 0.5 - SIDE / 2.0) - mark.x())
                  + Numbers.square(CELL * (row + 0.5 - SIDE / 2.0) - mark.y());
          squares[row * SIDE + column] = (float) Math.min(squares[row * SIDE + column], square);
        }
      }
    }
    return squares;
  }
}
