package ramify.quality;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.foliage.Cover;
import ramify.inference.Snapshot;
import ramify.learning.Classifier;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.result.Verdict;
import ramify.result.Verdict.Grade;
import ramify.topology.Findings;
import ramify.tree.CurveTree;

/**
 * Weighs a result's symptoms into its verdict. The weights are fitted on simulated captures; the
 * reasons are the symptoms that weigh most.
 */
public final class Audit {
  /** The code of the doubt that much of the branching was inferred, and not seen. */
  public static final String HIDDEN_STALKS = "hidden-stalks";

  /** The reasons that a plant of the backdrop's brightness gives. */
  private static final Set<String> OF_MASKS =
      Set.of("no-plant", "no-outline", "unexplained", "leaves-misfit");

  /** A result is doubtful from this probability of being wrong. */
  private static final double DOUBTFUL = 0.25;

  /**
   * These symptoms come together in the simulations, so a fit may give one of them no weight. Each
   * is therefore a doubt by itself if it holds for more than this share of the curves.
   */
  private static final List<Symptom> OF_CURVES =
      List.of(Symptom.UNPLACED, Symptom.UNDECIDED, Symptom.UNSUPPORTED, Symptom.IMPROBABLE);

  private static final double MOST_IN_DOUBT = 0.5;

  /** A symptom is named if it has this share of the heaviest one's weight. */
  private static final double NAMED = 0.4;

  /**
   * Views that are this far apart, in degrees, fix depth well; below the second angle, or with
   * fewer views than this, it is a guess.
   */
  private static final double AMPLE_TURN = 90;

  private static final double LEAST_TURN = 50;
  private static final int FEWEST_VIEWS = 5;
  private static final int AMPLE_VIEWS = 14;

  /**
   * If more than this share of the views is left out, or they need this strain, the fault is not
   * theirs alone.
   */
  private static final double MOST_LOST = 0.25;

  private static final double MOST_STRAIN = 30;

  /**
   * Less strain is too much if the organs still miss the masks by the second share of the plant.
   */
  private static final double MOST_STRAIN_OFF_PLANT = 10;

  private static final double MOST_SPILT = 0.15;

  /** The lines' symptoms fade as the blades' share of the plant goes from leafy to this. */
  private static final double ALL_BLADES = 0.6;

  /** Cameras can be found that lay a stem or two of fewer pictures than this on each other. */
  private static final int BEYOND_CHANCE = 9;

  /**
   * More views do not bring out the leaves of a plant of stems, unless this share of it is bare.
   */
  private static final double MOST_BARE_TO_STOP = 0.25;

  /** A plant's stems together are at least as long as this share of the image's diagonal. */
  private static final double AMPLE_LENGTH = 0.4;

  private final Map<Symptom, Double> values = new EnumMap<>(Symptom.class);
  private final Optional<Cover> foliage;
  private final CurveTree tree;
  private final Verdict branching;
  private final int views;
  private final double turn;
  private final double strain;
  private final boolean grey;

  /**
   * Measures the symptoms.
   *
   * @param foliage how the organs cover the masks; empty before the first search for leaves
   * @param strain as {@link ramify.inference.Posterior#strain}
   * @param change the share by which the last revision changed the tree's length
   */
  public Audit(
      Snapshot posterior,
      Findings findings,
      Optional<Cover> foliage,
      double strain,
      double change) {
    this.strain = strain;
    this.foliage = foliage;
    grey =
        posterior.views().stream()
            .limit(1)
            .anyMatch(posed -> posed.view().evidence().colours().isGrey());
    Cover cover = foliage.orElse(Cover.NONE);
    // On a leafy plant most lines are veins and edges, and the stems are known from the volume.
    // The masks then show directly whether the views agree, so strain is no symptom either.
    double lines =
        cover.isLeafy() ? Math.max(0, ALL_BLADES - cover.blades()) / (ALL_BLADES - Cover.LEAFY) : 1;
    tree = posterior.restingTree();
    branching = BranchingAudit.of(tree, findings.doubts());
    List<Camera> cameras = posterior.views().stream().map(Snapshot.Posed::corrected).toList();
    views = cameras.size();
    turn = Orbit.spanDegrees(cameras);
    double diagonal =
        cameras.stream()
            .findFirst()
            .map(
                c ->
                    Numbers.length(c.lens().width(), c.lens().height())
                        * c.lens().mmPerPixel(Orbit.of(cameras).distance()))
            .orElse(1.0);
    values.put(Symptom.UNEXPLAINED, lines * findings.unexplained());
    values.put(Symptom.UNPLACED, lines * findings.unplaced());
    values.put(Symptom.UNDECIDED, lines * findings.undecided());
    values.put(Symptom.UNSUPPORTED, lines * findings.unsupported());
    values.put(Symptom.IMPROBABLE, lines * findings.improbable());
    values.put(
        Symptom.SMALL,
        lines * Math.max(0, 1 - tree.lengthMm() / Math.abs(diagonal) / AMPLE_LENGTH));
    values.put(Symptom.FEW_VIEWS, Math.max(0, 1 - views / (double) AMPLE_VIEWS));
    values.put(Symptom.LITTLE_TURN, Math.max(0, 1 - turn / AMPLE_TURN));
    values.put(
        Symptom.LEFT_OUT,
        posterior.faults().size() / (posterior.faults().size() + views + Numbers.TINY));
    values.put(Symptom.UNEVEN, posterior.unevenness());
    values.put(Symptom.STRAINED, lines * Math.log(Math.max(1, strain / 3)) / Math.log(MOST_STRAIN));
    values.put(Symptom.FOLIAGE, cover.bare());
    values.put(Symptom.UNSETTLED, lines * Math.min(1, change));
  }

  /** Whether the views agree only at a stretch, or many not at all. */
  public boolean viewsDisagree() {
    boolean offPlant = foliage.filter(cover -> cover.spilt() > MOST_SPILT).isPresent();
    return strain > (offPlant ? MOST_STRAIN_OFF_PLANT : MOST_STRAIN)
        || value(Symptom.LEFT_OUT) > MOST_LOST;
  }

  /**
   * Cameras that were found from a few pictures are borne out only by a tree that explains them.
   */
  public Verdict ofFoundCameras() {
    return views < BEYOND_CHANCE && value(Symptom.UNEXPLAINED) > MOST_IN_DOUBT
        ? Verdict.GOOD.and(
            Grade.FAILED,
            "views-disagree",
            "With the cameras that were found, most stems do not meet from view to view. Are the"
                + " pictures of one plant? Take 18 or more, 20 degrees apart or less.")
        : Verdict.GOOD;
  }

  /** The doubts that leave the stems out of it, and that more views would not lift. */
  public Verdict ofLeavesAlone() {
    return foliage
        .filter(cover -> !cover.isLeafy() && cover.bare() < MOST_BARE_TO_STOP)
        .map(cover -> LeafAudit.ofMissed(cover, tree.leaves().size()))
        .orElse(Verdict.GOOD);
  }

  /** The judge's answers are whether the tree is wrong, and whether there is no plant at all. */
  public Verdict verdict(Classifier classifier) {
    Verdict verdict = weighed(classifier);
    return grey && verdict.reasons().stream().anyMatch(reason -> OF_MASKS.contains(reason.code()))
        ? verdict.and(
            Grade.DOUBTFUL,
            "no-colour",
            "The pictures have no colour, so only brightness tells the plant from the rest. Make"
                + " the backdrop, the pot and the soil far darker or far lighter than every leaf.")
        : verdict;
  }

  private Verdict weighed(Classifier classifier) {
    float[] cues = Network.cues(values.values().stream().mapToDouble(value -> value).toArray());
    float[] odds = classifier.logOdds(cues, List.of());
    Verdict verdict = Verdict.GOOD;
    if (tree.curves().isEmpty() || (odds[1] > 0 && views >= FEWEST_VIEWS && !viewsDisagree())) {
      return verdict
          .and(
              Grade.FAILED,
              "no-plant",
              "No plant was found. The images show no stems or leaves that stand out from the"
                  + " backdrop, or the cameras do not belong to them. `ramify check` shows what is"
                  + " taken for stem.")
          .and(tree.curves().isEmpty() ? Verdict.GOOD : ofCurves());
    }
    if (viewsDisagree()) {
      verdict =
          verdict.and(
              Grade.FAILED,
              "views-disagree",
              "The views do not agree. Was the plant moved or swapped? Do the cameras turn in the"
                  + " wrong direction, or belong to other images?");
    }
    if (views < FEWEST_VIEWS && !foliage.orElse(Cover.NONE).isLeafy()) {
      verdict = verdict.and(Symptom.FEW_VIEWS.verdict(Grade.DOUBTFUL, 0));
    }
    if (turn < LEAST_TURN) {
      verdict = verdict.and(Symptom.LITTLE_TURN.verdict(Grade.DOUBTFUL, 0));
    }
    verdict =
        verdict.and(ofCurves()).and(LeafAudit.of(foliage, tree.leaves(), views)).and(branching);
    return Numbers.logistic(odds[0]) < DOUBTFUL
        ? verdict
        : withHeaviest(verdict, classifier, cues, odds[0]);
  }

  /** What is wrong with most of the curves. It also says why a tree is not taken for a plant. */
  private Verdict ofCurves() {
    return OF_CURVES.stream()
        .filter(symptom -> value(symptom) > MOST_IN_DOUBT)
        .map(symptom -> symptom.verdict(Grade.DOUBTFUL, value(symptom)))
        .reduce(Verdict.GOOD, Verdict::and);
  }

  /** A symptom's weight is how much the log odds would fall without it. */
  private Verdict withHeaviest(Verdict given, Classifier classifier, float[] cues, double odds) {
    Map<Symptom, Double> weights = new EnumMap<>(Symptom.class);
    for (Symptom symptom : values.keySet()) {
      float[] without = cues.clone();
      without[weights.size()] = 0;
      weights.put(symptom, odds - classifier.logOdds(without, List.of())[0]);
    }
    double heaviest = Collections.max(weights.values());
    Verdict verdict = given;
    for (Map.Entry<Symptom, Double> weight :
        weights.entrySet().stream()
            .sorted(Comparator.comparingDouble(each -> -each.getValue()))
            .toList()) {
      Verdict more = weight.getKey().verdict(Grade.DOUBTFUL, value(weight.getKey()));
      if (weight.getValue() >= NAMED * heaviest
          && verdict.reasons().stream()
              .noneMatch(reason -> reason.code().equals(more.reasons().get(0).code()))) {
        verdict = verdict.and(more);
      }
    }
    return verdict;
  }

  private double value(Symptom symptom) {
    return values.getOrDefault(symptom, 0.0);
  }
}
