package ramify.topology;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import ramify.inference.Snapshot;
import ramify.math.Parallel;
import ramify.strand.Bootstrap;
import ramify.strand.ScoringView;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.strand.StrandSelection;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * One round of all topology moves.
 *
 * @param logEvidence the log Bayes factor of the tree against an empty scene, on the views that
 *     were heard
 * @param distance from the cameras to the plant, in mm
 */
public record Revision(
    CurveTree tree, double logEvidence, double distance, boolean hanging, Findings findings) {
  /**
   * Up to this many views, loose pieces are kept: they may yet connect, and they help to align the
   * next view.
   */
  private static final int VIEWS_WITH_LOOSE_PIECES = 5;

  /**
   * What a revision may do.
   *
   * @param round counts the revisions
   * @param references the frames that new curves may be born from, as far as they are heard
   * @param allMoves false for the paper's birth and pruning alone, on cameras as given
   * @param up against gravity, if it is known
   * @param hanging whether the plant grows downwards, if the user has said
   * @param doubts whether to find how sure the links are, which only a verdict needs
   * @param nextId the first id that no curve has had
   */
  public record Plan(
      int round,
      int references,
      IntPredicate preferred,
      boolean allMoves,
      Optional<Vec3> up,
      Optional<Boolean> hanging,
      boolean doubts,
      int nextId,
      Classifiers classifiers) {}

  /** Revises the posterior's tree. */
  public static Revision of(Snapshot posterior, Plan plan, Parallel parallel) {
    ScoringViews views = new ScoringViews(posterior, plan.round(), parallel);
    CurveTree before = posterior.restingTree();
    StrandSelection selection = candidates(views, before, plan);
    Vec3 vertical = plan.up().orElse(views.orbit().up());
    Classifiers classifiers = plan.classifiers();
    boolean young = views.size() <= VIEWS_WITH_LOOSE_PIECES;
    boolean hanging =
        plan.hanging()
            .orElseGet(
                () ->
                    views.size() > 2
                        && GrowthDirection.hangs(
                            views,
                            new StrandStatistics(views, selection.strands()),
                            vertical,
                            classifiers.growth()));
    Vec3 up = vertical.times(hanging ? -1 : 1);
    List<Strand> strands = selection.strands();
    if (plan.allMoves() && !young) {
      selection.pursue();
      selection.descend(up);
      strands = Crossings.untangle(selection.strands(), views.stepMm());
    }
    List<Strand> judged =
        BeadClassifier.judge(
            views,
            new StrandStatistics(views, strands),
            up,
            views.all().stream().allMatch(view -> view.evidence().isMask())
                ? BeadClassifier.ALL_STEM
                : classifiers.beads());
    List<Strand> stems =
        plan.allMoves()
            ? BeadClassifier.stems(views, judged, hanging)
            : BeadClassifier.possibleStems(judged);
    Linker linker = new Linker(views, Whorls.split(views, stems, up), up);
    Alternatives alternatives =
        new Alternatives(
            noise ->
                new Parts(
                        views,
                        HiddenLinks.join(views, linker.link(noise), up),
                        up,
                        classifiers.forks(),
                        plan.allMoves(),
                        noise)
                    .roots(young),
            plan.allMoves() && !young && plan.doubts(),
            parallel);
    List<Parts.Part> parts = alternatives.roots();
    List<Parts.Part> roots =
        new CurveClassifier(
                views, parts, up, hanging, classifiers.curves(), plan.allMoves() && !young)
            .judge(parts, null);
    double evidence = stems.stream().mapToDouble(stem -> stem.evidence() - views.curveCost()).sum();
    TreeBuilder builder = new TreeBuilder(views, before, plan.nextId());
    CurveTree tree = builder.build(roots);
    return new Revision(
        tree,
        evidence,
        Math.abs(views.orbit().distance()),
        hanging,
        Findings.of(views, judged, roots, builder.byId(alternatives::doubt)));
  }

  /** The strands that the views bear out, of the tree's own and of those that are born now. */
  private static StrandSelection candidates(ScoringViews views, CurveTree before, Plan plan) {
    StrandSelection selection = new StrandSelection(views);
    if (views.size() == 1) {
      selection.offer(Bootstrap.propose(views));
    } else {
      // The tree of one view is flat, and only in the way.
      if (views.size() > 2) {
        selection.offer(before.curves().stream().map(Curve::points).toList());
      }
      if (plan.allMoves()) {
        selection.extend();
      }
      List<ScoringView> references = List.copyOf(references(views, plan));
      // The first two views find most of what is new, and spare the others from finding it again.
      int first = Math.min(2, references.size());
      selection.bear(references.subList(0, first));
      selection.bear(references.subList(first, references.size()));
    }
    return selection;
  }

  /**
   * The evidence for the curves that two views give birth to, as if there were no tree. It says how
   * well the cameras agree.
   */
  public static double agreement(Snapshot posterior, Parallel parallel) {
    ScoringViews views = new ScoringViews(posterior, 0, parallel);
    StrandSelection selection = new StrandSelection(views);
    selection.bear(List.of(views.all().get(0), views.all().get(views.size() / 2)));
    return selection.strands().stream().mapToDouble(Strand::evidence).sum();
  }

  /** The preferred views, then the newest and others that change from round to round. */
  private static Set<ScoringView> references(ScoringViews views, Plan plan) {
    Set<ScoringView> chosen = new LinkedHashSet<>();
    views.all().stream()
        .filter(w -> plan.preferred().test(w.posed().view().frame()))
        .forEach(chosen::add);
    int count = Math.min(plan.references(), views.size());
    for (int i = 0; i < count; i++) {
      int back =
          i == 0 ? 0 : i * views.size() / count + plan.round() % Math.max(1, views.size() / count);
      chosen.add(views.all().get(Math.floorMod(views.size() - 1 - back, views.size())));
    }
    return chosen;
  }
}
