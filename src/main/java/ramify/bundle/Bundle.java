package ramify.bundle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ramify.bundle.Track.Sighting;
import ramify.features.LineFeatures;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * One Gauss-Newton step of bundle adjustment, with the tracks eliminated by Schur's complement. A
 * weak prior says that neighbouring views differ little but in their turn; it fixes the axis, and
 * learns how steady the camera was.
 */
public final class Bundle {

  /** From so many views the shake is learnt. Its deviation is so many times the median jump. */
  private static final int VIEWS_TO_LEARN = 6;

  private static final double SIGMA_PER_MEDIAN = 1.5;

  /** What fixes the world may move by this share of a step. */
  private static final double GAUGE_PLAY = 1e-3;

  /** The deviation of the bend of a lens that is taken for ideal. */
  private static final double NO_BEND = 1e-9;

  /** How far neighbours differ in each of a pose's values, at least and at first. */
  private static final double[] STEADIEST = {0, 0.004, 0.002, 1.5, 1.5, 0.002};

  private static final double[] SHAKIEST = {0, 0.02, 0.02, 25, 25, 0.02};

  /** How far a step may go in each; it also holds what nothing else decides. */
  private static final double[] DAMPING = {0.15, 0.15, 0.1, 100, 100, 0.1};

  /** The turn, the height and the scale, among a pose's values. */
  private static final int[] GAUGE = {0, 4, 5};

  /** People hold a camera level, or on its side, to within this many radians. */
  private static final double LEVEL = 0.04;

  /** A track may slide this far along its line in a step, and go this far any other way. */
  private static final double SLIDE = 30;

  private static final double STRAY = 300;

  /**
   * Neighbouring tracks share their errors, so the perspective's deviation is this many times the
   * formal one.
   */
  private static final double CORRELATION = 3;

  /** After the poses come the bend and the perspective, in these units. */
  private static final int SHARED = 2;

  private static final double BEND_UNIT = 4 / Numbers.square(LineFeatures.DIAGONAL);

  /** A lens draws its picture's corners in by about this share. */
  private static final double BEND_SIGMA = 0.2;

  /** A value with its deviation. */
  public record Belief(double mean, double sigma) {
    /** The deviation of a value that is not to move. */
    public static final double FIXED = 1e-8;
  }

  /**
   * What is believed beforehand.
   *
   * @param turns by view
   */
  public record Priors(Belief perspective, Map<Integer, Belief> turns) {
    /** Any lens from a wide angle to a telecentric one, in either mirror image. */
    public static final Priors NONE =
        new Priors(new Belief(0, 1 / LineFeatures.DIAGONAL), Map.of());
  }

  private final CameraLayout layout;
  private final Map<Integer, Integer> offsets = new HashMap<>();
  private final Map<Integer, PoseProjector> sights = new HashMap<>();
  private final int size;
  private final double[][] system;

  /** Buffers for a track's coupling to the cameras, before and after whitening. */
  private final double[][] cross;

  private final double[][] whitened;

  private double perspectiveSigma;

  public Bundle(CameraLayout layout) {
    this.layout = layout;
    for (int view : layout.placed()) {
      offsets.put(view, Pose.SIZE * offsets.size());
      sights.put(view, layout.sight(view));
    }
    size = Pose.SIZE * offsets.size() + SHARED;
    system = new double[size][size + 1];
    cross = new double[3][size + 1];
    whitened = new double[3][size + 1];
  }

  /**
   * Moves the layout, and returns the tracks as moved. The loss is Cauchy's, so many deviations
   * wide.
   */
  public List<Track> step(
      List<Track> tracks, List<List<Sighting>> sightings, double tolerance, Priors priors) {
    List<Function<double[], Track>> moves =
        IntStream.range(0, tracks.size())
            .mapToObj(i -> add(tracks.get(i), sightings.get(i), tolerance))
            .toList();

    addPriors(priors);
    double[] step = Conditional.eliminate(system, size).mean(new double[0]);
    perspectiveSigma = CORRELATION / system[size - 1][size - 1] / LineFeatures.DIAGONAL;
    Optics optics =
        layout
            .optics()
            .withPerspective(layout.perspective() + step[size - 1] / LineFeatures.DIAGONAL);
    layout.change(
        (view, pose) -> pose.plus(step, offset(view)),
        optics.bend().isPresent()
            ? optics.withBend(optics.bend().getAsDouble() + step[size - 2] * BEND_UNIT)
            : optics);
    return moves.stream().map(move -> move.apply(step)).toList();
  }

  /** After a step. */
  public double perspectiveSigma() {
    return perspectiveSigma;
  }

  private int offset(int view) {
    return offsets.getOrDefault(view, 0);
  }

  /** Adds a track's sightings, and returns where a step of the cameras takes it. */
  private Function<double[], Track> add(Track track, List<Sighting> sightings, double tolerance) {
    Mat3 precision =
        Mat3.IDENTITY
            .times(1 / (STRAY * STRAY))
            .plus(Mat3.outer(track.direction(), track.direction()).times(1 / (SLIDE * SLIDE)));
    BitSet columns = new BitSet(size + 1);
    columns.set(size - SHARED, size + 1);
    for (Sighting sighting : sightings) {
      PoseProjector at = Objects.requireNonNull(sights.get(sighting.view())).project(track.place());
      double residual = sighting.residual(at);
      double weight = sighting.weight(residual, tolerance);
      Vec3 gradient = at.gradient(sighting.nx(), sighting.ny());
      double[] row =
          Arrays.copyOf(at.poseGradient(sighting.nx(), sighting.ny()), Pose.SIZE + SHARED + 1);
      row[Pose.SIZE] *= BEND_UNIT;
      row[Pose.SIZE + 1] /= LineFeatures.DIAGONAL;
      row[Pose.SIZE + SHARED] = residual;
      int first = offset(sighting.view());
      columns.set(first, first + Pose.SIZE);
      precision = precision.plus(Mat3.outer(gradient.times(weight), gradient));
      for (int i = 0; i < row.length; i++) {
        int column = i < Pose.SIZE ? first + i : size - SHARED + i - Pose.SIZE;
        for (int axis = 0; axis < 3; axis++) {
          cross[axis][column] += weight * gradient.get(axis) * row[i];
        }
        for (int j = 0; j <= Math.min(i, Pose.SIZE + SHARED - 1); j++) {
          system[j < Pose.SIZE ? first + j : size - SHARED + j - Pose.SIZE][column] +=
              weight * row[i] * row[j];
        }
      }
    }
    Mat3 whitening = precision.cholesky().inverse();
    int[] used = columns.stream().toArray();
    double[] coupling = new double[3 * used.length];
    for (int i = 0; i < used.length; i++) {
      int column = used[i];
      for (int k = 0; k < 3; k++) {
        coupling[3 * i + k] =
            whitening.get(k, 0) * cross[0][column]
                + whitening.get(k, 1) * cross[1][column]
                + whitening.get(k, 2) * cross[2][column];
        whitened[k][column] = coupling[3 * i + k];
      }
      cross[0][column] = 0;
      cross[1][column] = 0;
      cross[2][column] = 0;
    }
    eliminate(columns);
    return step -> {
      Vec3 pull = Vec3.at(coupling, coupling.length - 3);
      for (int i = 0; i < used.length - 1; i++) {
        pull = pull.plus(-step[used[i]], Vec3.at(coupling, 3 * i));
      }
      return track.moved(whitening.transposeTimes(pull));
    };
  }

  /**
   * Takes a track's share from the system. Most views do not see it, and their blocks are spared.
   */
  private void eliminate(BitSet columns) {
    for (int from = columns.nextSetBit(0); from >= 0; ) {
      int to = columns.nextClearBit(from);
      for (int i = columns.nextSetBit(0);
          i >= 0 && i < Math.min(size, to);
          i = columns.nextSetBit(i + 1)) {
        eliminate(i, Math.max(i, from), to);
      }
      from = columns.nextSetBit(to);
    }
  }

  private void eliminate(int i, int from, int to) {
    double[] row = system[i];
    double[] x = whitened[0];
    double[] y = whitened[1];
    double[] z = whitened[2];
    double a = x[i];
    double b = y[i];
    double c = z[i];
    for (int j = from; j < to; j++) {
      row[j] -= a * x[j] + b * y[j] + c * z[j];
    }
  }

  private void addPriors(Priors priors) {
    List<Integer> views = layout.placed();
    for (int k = 0; k < Pose.SIZE; k++) {
      int value = k;
      ToDoubleFunction<Integer> jump =
          view ->
              layout.pose(view).values()[value]
                  - layout.pose(layout.neighbour(view)).values()[value];
      double sigma =
          views.size() < VIEWS_TO_LEARN
              ? SHAKIEST[k]
              : Math.max(
                  STEADIEST[k],
                  SIGMA_PER_MEDIAN
                      * Numbers.median(views, view -> Math.abs(jump.applyAsDouble(view))));
      for (int view : views) {
        hold(offset(view) + k, 0, DAMPING[k]);
        if (k == 2) {
          hold(offset(view) + k, -Math.IEEEremainder(layout.pose(view).roll(), Math.PI / 2), LEVEL);
        }
        if (k > 0 && layout.neighbour(view) != view) {
          tie(
              offset(view) + k,
              offset(layout.neighbour(view)) + k,
              -jump.applyAsDouble(view),
              sigma);
        }
      }
    }
    // The first view fixes the world's turn, height and size.
    for (int k : GAUGE) {
      hold(k, 0, GAUGE_PLAY * DAMPING[k]);
    }
    priors
        .turns()
        .forEach(
            (view, turn) ->
                hold(offset(view), turn.mean() - layout.pose(view).turn(), turn.sigma()));
    OptionalDouble bend = layout.optics().bend();
    hold(size - 2, -bend.orElse(0) / BEND_UNIT, bend.isPresent() ? BEND_SIGMA : NO_BEND);
    hold(
        size - 1,
        LineFeatures.DIAGONAL * (priors.perspective().mean() - layout.perspective()),
        LineFeatures.DIAGONAL * priors.perspective().sigma());
  }

  private void hold(int index, double wanted, double sigma) {
    system[index][index] += 1 / (sigma * sigma);
    system[index][size] += wanted / (sigma * sigma);
  }

  /**
   * Wants a difference to change by so much, under Cauchy's loss: a second ring is one large jump.
   */
  private void tie(int one, int other, double wanted, double sigma) {
    double eased = Numbers.length(sigma, wanted / 2);
    hold(one, wanted, eased);
    hold(other, -wanted, eased);
    system[Math.min(one, other)][Math.max(one, other)] -= 1 / (eased * eased);
  }
}
