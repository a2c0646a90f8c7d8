package ramify.engine;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.foliage.BareStems;
import ramify.foliage.Cover;
import ramify.foliage.Foliage;
import ramify.foliage.StalkRemnants;
import ramify.inference.Posterior;
import ramify.inference.Snapshot;
import ramify.mask.Mask;
import ramify.math.Parallel;
import ramify.quality.MotionBlur;
import ramify.result.Verdict;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.volume.Hull;
import ramify.volume.RoughMasks;
import ramify.volume.Views;

/**
 * The leaves' part of the schedule. They are found afresh whenever the views have trebled, and at
 * the end; in between, the posterior refines them and they are grafted on each new set of curves. A
 * plant that has shown none is not searched again until the end, and nor is one whose surface had
 * to be measured, which takes too long.
 */
final class LeafSchedule {
  /** Blades need this many views, and are first sought on the way with the second count. */
  private static final int FEWEST_VIEWS = 3;

  private static final int FIRST_SEARCH = 9;

  private static final int GROWTH = 3;

  /** From a smaller turn, in degrees, the hull is drawn out towards the cameras. */
  private static final double FIRST_TURN = 100;

  /** What has blades on this share of it is no root system. */
  private static final double STANDING = 0.4;

  private final Settings settings;
  private final Parallel parallel;
  private Optional<Boolean> hanging;
  private int soughtAt;
  private boolean swung;

  /** Whether the foliage is from a last search, which one more must better to replace it. */
  private boolean concluded;

  /** Whether no further search is made before the last. */
  private boolean resting;

  private CurveTree stems = CurveTree.EMPTY;
  private Verdict blur = Verdict.GOOD;
  private @Nullable Foliage foliage;

  /** Present if the last search found bare stems. */
  private Optional<Cover> bare = Optional.empty();

  LeafSchedule(Settings settings, Parallel parallel) {
    this.settings = settings;
    this.parallel = parallel;
    hanging = settings.hanging();
  }

  /** Whether a revision with these views searches for blades. */
  boolean isDue(List<Snapshot.Posed> views, boolean last) {
    return !hanging.orElse(false)
        && (last
            ? views.size() >= FEWEST_VIEWS
            : !resting
                && views.size() >= Math.max(GROWTH * soughtAt, FIRST_SEARCH)
                && turnDegrees(views.stream().map(Snapshot.Posed::working).toList()) >= FIRST_TURN);
  }

  /** About the axis, for the lines of sight of cameras that look down never part by much. */
  private static double turnDegrees(List<Camera> cameras) {
    Orbit orbit = Orbit.of(cameras);
    return cameras.stream()
        .mapToDouble(camera -> Math.toDegrees(Math.abs(orbit.azimuth(cameras.get(0), camera))))
        .max()
        .orElse(0);
  }

  /**
   * Carves the hull, unless the plant is bare stems. If the given cameras carve it better, the
   * posterior starts over from them. Views that were left out for their lines come back if the
   * plant turns out to be all blades.
   */
  Optional<Hull> carve(Posterior posterior, boolean last, boolean poorLines) {
    Snapshot before = posterior.means();
    RoughMasks rough = new RoughMasks(views(before), stems);
    boolean doubted = poorLines || before.isLeafy();
    // Leaves that an earlier search found are not given up on the word of rough masks.
    boolean bladed = !before.restingTree().leaves().isEmpty();
    bare = doubted || bladed ? Optional.empty() : BareStems.cover(rough, stems);
    if (bare.isPresent()) {
      foliage = null;
      resting = true;
      blur = last ? blurOf(rough.views(), rough.masks()) : blur;
      return Optional.empty();
    }
    Hull hull = Hull.of(rough, last, doubted);
    if (hull.views().isUncorrected()) {
      posterior.trustCameras();
    } else if (!before.isLeafy() && hull.isBulky()) {
      posterior.pardon();
    }
    if (last && posterior.means().views().size() > before.views().size()) {
      hull = Hull.of(new RoughMasks(views(posterior.means()), stems), last, false);
    }
    soughtAt = posterior.means().views().size();
    swung = hull.swings();

    if (last && hull.volume().size() > 0) {
      blur = blurOf(hull.views(), hull.masks());
    }
    return Optional.of(hull);
  }

  private static Verdict blurOf(Views views, List<Mask> masks) {
    return MotionBlur.of(
        IntStream.range(0, views.size()).mapToObj(views::evidence).toList(), masks);
  }

  private Views views(Snapshot posterior) {
    return new Views(
        posterior,
        settings
            .vertical()
            .orElseGet(
                () ->
                    Orbit.of(posterior.views().stream().map(Snapshot.Posed::working).toList())
                        .up()),
        parallel);
  }

  /**
   * Whether another search would do better: the leaves swung, and the posterior has learnt how
   * since they were found. A measured surface does not gain by that.
   */
  boolean isWorthRepeating() {
    return swung
        && foliage != null
        && foliage.cover().isLeafy()
        && foliage.masking().relief().size() == 0;
  }

  /** On the sharpness of the outline, once the last hull is carved. */
  Verdict blur() {
    return blur;
  }

  /** Whether the plant hangs, if the user has said or its blades have shown. */
  Optional<Boolean> hanging() {
    return hanging;
  }

  /** Settles that the plant stands, if its hull is leafy. */
  boolean stands(Hull hull) {
    if (find(hull, CurveTree.EMPTY, List.of(), new AtomicInteger()::incrementAndGet)
            .cover()
            .blades()
        > STANDING) {
      hanging = Optional.of(false);
    }
    return hanging.isPresent();
  }

  /** The curves with their leaves, which are found afresh if there is a new hull. */
  CurveTree on(CurveTree lines, Optional<Hull> hull, Posterior posterior, IntSupplier newId) {
    stems = lines;
    List<Leaf> refined = posterior.means().restingTree().leaves();
    if (hull.filter(this::isCredible).isEmpty()) {
      return foliage == null ? lines : foliage.graft(lines, refined, newId);
    }
    Foliage fresh = find(hull.get(), lines, refined, newId);
    boolean repeated = concluded;
    if (repeated && foliage != null && foliage.cover().misfit() < fresh.cover().misfit()) {
      return StalkRemnants.cleared(
          Foliage.mended(foliage.graft(lines, refined, newId), lines, hull.get()));
    }
    foliage = fresh;
    concluded = hull.get().fine();
    posterior.mask(fresh.masking());
    CurveTree tree = fresh.graft(lines, List.of(), newId);
    resting =
        fresh.masking().relief().size() > 0
            || (tree.leaves().isEmpty()
                && !fresh.cover().isLeafy()
                && hull.get().volume().size() > 0);
    if (!concluded) {
      return tree;
    }
    CurveTree mended = Foliage.mended(tree, lines, hull.get());
    // A search that is still to come may find a blade for a stalk that is bare now.
    return repeated || !isWorthRepeating() ? StalkRemnants.cleared(mended) : mended;
  }

  /**
   * Almost any few pictures carve something. Where their cameras were found from them too, only a
   * hull that fills its masks shows that they are of one plant.
   */
  private boolean isCredible(Hull hull) {
    return settings.cameras().areGiven() || hull.views().size() >= FIRST_SEARCH || !hull.swings();
  }

  private Foliage find(Hull hull, CurveTree lines, List<Leaf> earlier, IntSupplier newId) {
    return new Foliage(hull, lines, earlier, settings.model().classifiers().leaves(), newId);
  }

  /** Of the last search; empty if one is yet to come. */
  Optional<Cover> cover() {
    boolean settled = soughtAt > 0 || hanging.orElse(false) || settings.method() == Method.PAPER;
    return Optional.ofNullable(foliage)
        .map(Foliage::cover)
        .or(() -> bare)
        .or(() -> Optional.of(Cover.NONE).filter(none -> settled));
  }
}
