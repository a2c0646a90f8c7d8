package ramify.training;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.evaluation.LeafMatch;
import ramify.learning.Classifier;
import ramify.learning.Example;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.topology.Classifiers;
import ramify.tree.Curve;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/**
 * Stands in for the classifiers while one simulated capture is reconstructed. It notes each
 * question with its true answer, and passes on the answer of the classifiers so far, or else the
 * true one.
 */
final class LabellingOracle {
  /**
   * A point is on a stem within this share of its diameter, or so many pixels; and off it so many
   * pixels further out.
   */
  private static final double ON_DIAMETER = 0.45;

  private static final double ON_PX = 3.5;
  private static final double MARGIN_PX = 2.5;

  /** Before so many views, depth is too uncertain to tell. */
  private static final int FEWEST_VIEWS = 5;

  /** A curve is real if this share of it is on stems. */
  private static final double REAL_SHARE = 0.7;

  /** The log odds with which a true answer is given. */
  private static final float SURE = 3;

  /** With few views a point may be so many times further off. */
  private static final int LENIENCE = 4;

  /** What the classifiers are asked. */
  enum Question {
    GROWTH,
    BEADS,
    FORKS,
    CURVES,
    LEAVES,
    VERDICT
  }

  private final Map<Question, List<Example>> examples = new EnumMap<>(Question.class);
  private final List<Curve> curveOf = new ArrayList<>();
  private final List<Double> diameters = new ArrayList<>();
  private final PointSearch stems;
  private final LeafMatch leaves;
  private final double mmPerPixel;
  private final boolean hanging;
  private float[] symptoms = new float[0];
  private int views;

  LabellingOracle(Estimate truth) {
    Camera camera = truth.views().get(0).camera();
    mmPerPixel = camera.lens().mmPerPixel(camera.depth(Vec3.ZERO));
    hanging = truth.tree().curves().stream().anyMatch(curve -> curve.kind() == Kind.ROOT);
    List<Vec3> points = new ArrayList<>();
    for (ViewEstimate view : Numbers.spread(truth.views(), 3)) {
      for (Curve curve : view.tree().curves()) {
        for (int i = 1; i < curve.points().size(); i++) {
          for (int k = 1; k <= 3; k++) {
            points.add(curve.points().get(i - 1).towards(curve.points().get(i), k / 3.0));
            curveOf.add(curve);
            diameters.add(curve.diameterAt(i));
          }
        }
      }
    }
    stems = new PointSearch(points);
    leaves = new LeafMatch(truth.tree().leaves(), ON_PX * mmPerPixel);
  }

  void noteView() {
    views++;
  }

  List<Example> examples(Question question) {
    return examples.getOrDefault(question, List.of());
  }

  /** The classifiers to reconstruct with. */
  Classifiers classifiers(Map<Question, Classifier> fitted) {
    return new Classifiers(
        noting(
            Question.GROWTH,
            fitted,
            where -> new float[] {stems.nearest(Vec3.ZERO) < 0 ? Float.NaN : hanging ? 1 : 0}),
        noting(Question.BEADS, fitted, where -> new float[] {onStem(where.get(0))}),
        noting(Question.FORKS, fitted, this::goesOn),
        noting(Question.CURVES, fitted, this::kind),
        noting(Question.LEAVES, fitted, this::isLeaf),
        (cues, where) -> {
          symptoms = cues;
          return new float[] {-SURE, -SURE};
        });
  }

  /** Notes the last symptoms with what they turned out to mean. */
  void noteVerdict(float wrong, float noPlant) {
    note(Question.VERDICT, new Example(symptoms, new float[] {wrong, noPlant}, 1));
  }

  private void note(Question question, Example example) {
    examples.computeIfAbsent(question, key -> new ArrayList<>()).add(example);
  }

  private Classifier noting(
      Question question, Map<Question, Classifier> fitted, Function<List<Vec3>, float[]> truth) {
    return (cues, where) -> {
      float[] answers = truth.apply(where);
      if (views >= FEWEST_VIEWS || question == Question.GROWTH) {
        note(question, new Example(cues, answers, 1));
      }
      Classifier classifier = fitted.get(question);
      return classifier != null
          ? classifier.logOdds(cues, where)
          : Network.cues(
              IntStream.range(0, answers.length)
                  .mapToDouble(i -> Float.isNaN(answers[i]) ? 0 : SURE * (2 * answers[i] - 1))
                  .toArray());
    };
  }

  private float onStem(Vec3 point) {
    int nearest = stems.nearest(point);
    double beyond =
        nearest < 0
            ? Double.MAX_VALUE
            : stems.distance(point)
                - Math.max(
                    ON_DIAMETER * diameters.get(nearest),
                    ON_PX * mmPerPixel * (views < FEWEST_VIEWS ? LENIENCE : 1));
    return beyond < 0 ? 1 : beyond > MARGIN_PX * mmPerPixel ? 0 : Float.NaN;
  }

  private float[] goesOn(List<Vec3> where) {
    if (onStem(where.get(0)) == 0) {
      return new float[] {Float.NaN};
    }
    return new float[] {
      onStem(where.get(1)) != 0
              && curveOf.get(stems.nearest(where.get(0))).id()
                  == curveOf.get(stems.nearest(where.get(1))).id()
          ? 1
          : 0
    };
  }

  /** The points are those of {@link Leaf#points}. */
  private float[] isLeaf(List<Vec3> points) {
    int count = points.size() / 3;
    Leaf leaf =
        new Leaf(
            0,
            0,
            0,
            points.subList(0, count),
            points.subList(count, 2 * count),
            points.subList(2 * count, 3 * count));
    return new float[] {leaves.of(leaf) < 0 ? 0 : 1};
  }

  LeafMatch leaves() {
    return leaves;
  }

  boolean isReal(List<Vec3> curve) {
    return curve.stream().filter(point -> onStem(point) != 0).count() >= REAL_SHARE * curve.size();
  }

  private float[] kind(List<Vec3> where) {
    if (!isReal(where)) {
      return new float[] {0, Float.NaN, Float.NaN};
    }
    Kind kind = curveOf.get(stems.nearest(where.get(where.size() / 2))).kind();
    return new float[] {1, kind == Kind.STALK ? 1 : 0, kind == Kind.FRUIT ? 1 : 0};
  }
}
