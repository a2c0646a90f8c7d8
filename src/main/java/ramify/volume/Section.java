package ramify.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ramify.math.Scatter;
import ramify.tree.Vec3;

/** A connected slab of a volume, at one distance from the foot. Lengths are in voxels. */
public final class Section {
  private final int number;
  private final int[] voxels;
  private final Vec3 centre;
  private final double width;
  private final double distance;
  private final @Nullable Section parent;
  private final List<Section> children = new ArrayList<>();
  private double reach;

  Section(int number, Volume volume, int[] voxels, double distance, @Nullable Section parent) {
    this.number = number;
    this.voxels = voxels;
    this.distance = distance;
    this.parent = parent;
    Scatter scatter = Scatter.of(IntStream.of(voxels).mapToObj(volume::place).toList());
    centre = scatter.mean();
    width = scatter.extent() / volume.side() + 1;
    if (parent != null) {
      parent.children.add(this);
    }
  }

  /** Finds the reach, once the children have theirs. */
  void close(double thickness) {
    children.sort(Comparator.comparingDouble(child -> -child.reach));
    reach = thickness + (children.isEmpty() ? 0 : children.get(0).reach);
  }

  /** Its place among all sections. */
  public int number() {
    return number;
  }

  public IntStream voxels() {
    return IntStream.of(voxels);
  }

  /** In the world. */
  public Vec3 centre() {
    return centre;
  }

  /** The greatest. */
  public double width() {
    return width;
  }

  /** From the foot. */
  public double distance() {
    return distance;
  }

  /** The way from here to the farthest tip. */
  public double reach() {
    return reach;
  }

  /** The section before it, or null at a foot. */
  public @Nullable Section parent() {
    return parent;
  }

  /** The sections after it, by falling reach. */
  public List<Section> children() {
    return children;
  }
}
