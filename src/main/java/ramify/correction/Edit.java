package ramify.correction;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import ramify.camera.Pixel;
import ramify.tree.Curve;
import ramify.tree.Kind;

/** One correction. It names ids of the tree as the edits before it have left it. */
public sealed interface Edit {
  /** Changes a draft, or throws an {@link IllegalArgumentException} that says why it cannot. */
  void applyTo(Draft draft);

  /** Removes a leaf, or a curve with all that it carries. */
  record Remove(int id) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.remove(id);
    }
  }

  /**
   * Hangs a leaf or a curve from the nearest point of another curve, or makes a curve a root with
   * {@link Curve#NONE}.
   */
  record Reparent(int id, int parent) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.reparent(id, parent);
    }
  }

  /** Makes a second curve the continuation of a first, which keeps its id. */
  record Join(int id, int with) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.join(id, with);
    }
  }

  /** Ends a curve at one of its points. The rest becomes its child, with the next free id. */
  record Split(int id, ToIntFunction<Curve> point) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.split(id, point);
    }
  }

  /** Gives a curve another kind. */
  record Rename(int id, Kind kind) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.rename(id, kind);
    }
  }

  /**
   * Adds a curve that was traced from its base to its tip in one frame. With no parent given, it
   * hangs from the nearest curve.
   */
  record Add(int frame, List<Pixel> points, OptionalInt parent, Kind kind) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.add(this);
    }
  }
}
