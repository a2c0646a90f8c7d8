package ramify.correction;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import ramify.camera.Pixel;
import ramify.tree.Curve;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/** One correction. It names ids of the tree as the edits before it have left it. */
public sealed interface Edit {
  /** Changes a draft, or throws an {@link IllegalArgumentException} that says why it cannot. */
  void applyTo(Draft draft);

  /** Changes the organs' numbers, which are by id. */
  default void renumber(Map<Integer, Integer> organs) {}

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

  /** Makes two curves one, or two leaves. The first keeps its id. */
  record Join(int id, int with) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.join(id, with);
    }
  }

  /**
   * Ends a curve at one of its points, or a leaf at one of its midrib's. The rest gets the next
   * free id, and is a curve's child.
   */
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

  /** Adds a leaf whose midrib was traced likewise. */
  record AddLeaf(int frame, List<Pixel> points, OptionalInt parent) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.add(this);
    }
  }

  /**
   * Adds a leaf of about an area near a midrib, if the images show one. No person makes this edit.
   */
  record Seek(List<Vec3> midrib, double areaMm2) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.seek(this);
    }
  }

  /** Says which organ of its plant a part is. A part that had that number gets this one's. */
  record Organ(int id, int organ) implements Edit {
    @Override
    public void applyTo(Draft draft) {
      draft.expect(id);
    }

    @Override
    public void renumber(Map<Integer, Integer> organs) {
      Integer before = organs.remove(id);
      organs.entrySet().stream()
          .filter(other -> other.getValue() == organ)
          .map(Map.Entry::getKey)
          .toList()
          .forEach(other -> organs.compute(other, (key, number) -> before));
      organs.put(id, organ);
    }
  }
}
