package ramify.topology;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import ramify.inference.Snapshot;
import ramify.math.Crew;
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
   * @param allMoves false for the paper's birth and pruning alone
   * @param up against gravity, if it is known
   * @param hanging whether the plant grows downwards, if the user has said
   * @param nextId the first id that no curve has had
   */
  public record Plan(
      int round,
      int references,
      IntPredicate preferred,
      boolean allMoves,
      Optional<Vec3> up,
      Optional<Boolean> hanging,
      int nextId,
      Judges judges) {}

  /** Revises the posterior's tree. */
  public static Revision of(Snapshot posterior, Plan plan, Crew crew) {
    Jury jury = new Jury(posterior, plan.round(), crew);
    CurveTree before = posterior.restingTree();
    Selection selection = new Selection(jury);
    if (jury.size() == 1) {
      selection.offer(Bootstrap.propose(jury));
    } else {
      // The tree of one view is flat, and only in the way.
      if (jury.size() > 2) {
        selection.offer(before.curves().stream().map(Curve::points).toList());
      }
      if (plan.allMoves()) {
        selection.extend();
      }
      List<Witness> references = List.copyOf(references(jury, plan));
      // The first two views find most of what is new, and spare the others from finding it again.
      int first = Math.min(2, references.size());
      selection.bear(references.subList(0, first));
      selection.bear(references.subList(first, references.size()));
    }
    Vec3 vertical = plan.up().orElse(jury.orbit().up());
    Judges judges = plan.judges();
    boolean young = jury.size() <= VIEWS_WITH_LOOSE_PIECES;
    boolean hanging =
        plan.hanging()
            .orElseGet(
                () ->
                    jury.size() > 2
                        && Growth.hangs(
                            jury, new Crowd(jury, selection.strands()), vertical, judges.growth()));
    Vec3 up = vertical.times(hanging ? -1 : 1);
    if (plan.allMoves() && !young) {
      selection.pursue();
      selection.descend(up);
    }
    List<Strand> judged =
        Anatomy.judge(
            jury,
            new Crowd(jury, selection.strands()),
            up,
            jury.witnesses().stream().allMatch(witness -> witness.evidence().isMask())
                ? Anatomy.ALL_STEM
                : judges.beads());
    List<Strand> stems = Anatomy.stems(jury, judged, hanging);
    Linker linker = new Linker(jury, Whorls.split(jury, stems, up), up);
    Alternatives alternatives =
        new Alternatives(
            noise ->
                new Parts(
                        jury,
                        Crowns.join(jury, linker.link(noise), up),
                        up,
                        judges.forks(),
                        plan.allMoves(),
                        noise)
                    .roots(young),
            plan.allMoves() && !young,
            crew);
    List<Parts.Part> parts = alternatives.roots();
    List<Parts.Part> roots =
        new Botanist(jury, parts, up, hanging, judges.curves(), plan.allMoves() && !young)
            .judge(parts, null);
    double evidence = stems.stream().mapToDouble(stem -> stem.evidence() - jury.curveCost()).sum();
    TreeBuilder builder = new TreeBuilder(jury, before, plan.nextId());
    CurveTree tree = builder.build(roots);
    return new Revision(
        tree,
        evidence,
        Math.abs(jury.orbit().distance()),
        hanging,
        Findings.of(jury, judged, roots, builder.byId(alternatives::doubt)));
  }

  /**
   * The evidence for the curves that two views give birth to, as if there were no tree. It says how
   * well the cameras agree.
   */
  public static double agreement(Snapshot posterior, Crew crew) {
    Jury jury = new Jury(posterior, 0, crew);
    Selection selection = new Selection(jury);
    selection.bear(List.of(jury.witnesses().get(0), jury.witnesses().get(jury.size() / 2)));
    return selection.strands().stream().mapToDouble(Strand::evidence).sum();
  }

  /** The preferred views, then the newest and others that change from round to round. */
  private static Set<Witness> references(Jury jury, Plan plan) {
    Set<Witness> chosen = new LinkedHashSet<>();
    jury.witnesses().stream()
        .filter(w -> plan.preferred().test(w.view().view().frame()))
        .forEach(chosen::add);
    int count = Math.min(plan.references(), jury.size());
    for (int i = 0; i < count; i++) {
      int back =
          i == 0 ? 0 : i * jury.size() / count + plan.round() % Math.max(1, jury.size() / count);
      chosen.add(jury.witnesses().get(Math.floorMod(jury.size() - 1 - back, jury.size())));
    }
    return chosen;
  }
}
