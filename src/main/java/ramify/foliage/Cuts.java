package ramify.foliage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ramify.volume.Section;
import ramify.volume.Sections;

/**
 * The first proposal of blades. Each grows from a tip towards the foot, takes in its lobes, and
 * ends at a fork or at its neck. Lengths are in voxels.
 */
final class Cuts {
  /** No blade is shorter. */
  static final double SHORTEST = 9;

  /** A narrower part has no neck, for the voxels' own noise would make one. */
  private static final double NARROWEST = 9;

  /** A neck is this share of its blade's width. */
  static final double NECK = 0.3;

  private static final double STRAP = 4.5;

  private final Map<Section, List<Section>> growing = new HashMap<>();
  private final List<int[]> pieces = new ArrayList<>();

  private Cuts() {}

  /** The voxels of each blade. */
  static List<int[]> of(Sections sections) {
    Cuts cuts = new Cuts();
    for (int i = sections.all().size() - 1; i >= 0; i--) {
      cuts.visit(sections.all().get(i));
    }
    return cuts.pieces;
  }

  /** Whether a blade is a grass's, which has no stalk, so that a narrow place in it is no neck. */
  static boolean isStrap(double length, double width) {
    return length > STRAP * width;
  }

  private void visit(Section here) {
    List<Section> above = here.children();
    List<Section> limbs =
        above.stream().filter(child -> child == above.get(0) || !isLobe(child, here)).toList();
    if (limbs.size() > 1 || !growing.keySet().containsAll(limbs)) {
      limbs.forEach(this::end);
      return;
    }
    List<Section> blade = new ArrayList<>(List.of(here));
    above.forEach(child -> blade.addAll(Objects.requireNonNull(growing.remove(child))));
    growing.put(here, blade);
    double widest = blade.stream().mapToDouble(Section::width).max().orElseThrow();
    if (here.parent() == null
        || (here.reach() > SHORTEST
            && !isStrap(here.reach(), widest)
            && widest > Math.max(NARROWEST, here.width() / NECK))) {
      end(here);
    }
  }

  /** A side branch that is shorter than its fork is wide belongs to the same blade. */
  private boolean isLobe(Section child, Section fork) {
    return growing.containsKey(child)
        && child.reach()
            <= Math.max(SHORTEST, Math.min(fork.width(), 2 * child.width() + SHORTEST));
  }

  private void end(Section base) {
    List<Section> blade = growing.remove(base);
    if (blade != null && base.reach() > SHORTEST) {
      pieces.add(blade.stream().flatMapToInt(Section::voxels).toArray());
    }
  }
}
