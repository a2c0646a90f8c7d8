package ramify.engine;

import java.util.Optional;
import ramify.blade.Blade;
import ramify.correction.Edit;
import ramify.correction.Lifter;
import ramify.foliage.MissedLeaves;
import ramify.inference.Snapshot;
import ramify.math.Parallel;
import ramify.strand.Lifting;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.volume.Hull;

/** Places what is added by the other views. Leaves need the hull. */
record ViewLifter(Snapshot posterior, Optional<Hull> hull, Parallel parallel) implements Lifter {
  @Override
  public Curve lift(Edit.Add traced, CurveTree near) {
    return Lifting.lift(posterior, traced.frame(), traced.points(), near, parallel);
  }

  @Override
  public Blade lift(Edit.AddLeaf traced, CurveTree near, CurveTree whole) {
    MissedLeaves missed = new MissedLeaves(hull.orElseThrow(), whole);
    return missed.traced(
        Lifting.lift(posterior, traced.frame(), traced.points(), near, missed::room, parallel));
  }

  @Override
  public Optional<Blade> seek(Edit.Seek missed, CurveTree whole) {
    return new MissedLeaves(hull.orElseThrow(), whole).sought(missed.midrib(), missed.areaMm2());
  }
}
