package ramify.correction;

import java.util.Optional;
import ramify.blade.Blade;
import ramify.tree.Curve;
import ramify.tree.CurveTree;

/** Gives what is added to a tree its place in space. */
public interface Lifter {
  /** A traced curve with its depth and its diameters, and its base near the given curves. */
  Curve lift(Edit.Add traced, CurveTree near);

  /** The blade about a traced midrib, in what the whole tree leaves unexplained. */
  Blade lift(Edit.AddLeaf traced, CurveTree near, CurveTree whole);

  /** The blade of a leaf that was missed, if the images show one. */
  Optional<Blade> seek(Edit.Seek missed, CurveTree whole);
}
