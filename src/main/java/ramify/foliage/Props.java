package ramify.foliage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.blade.Blade;
import ramify.blade.Ground;
import ramify.math.Scatter;
import ramify.tree.Vec3;
import ramify.volume.Section;
import ramify.volume.Sections;
import ramify.volume.Volume;

/**
 * Tells pots, labels and poles from blades, whatever their colour. The last two turn with the
 * plant, but are straight, upright, and as wide at their ends as in the middle.
 */
final class Props {
  /**
   * A piece is cut into so many level slices. The two outer ones may be ragged, and do not count.
   */
  private static final int SLICES = 10;

  /** The middle is within this share of the length from the chord. */
  private static final double STRAIGHT = 0.03;

  /** The cosine from the vertical: of a prop that stands upright, and of one that leans. */
  private static final double PLUMB = 0.97;

  private static final double LEANING = 0.9;

  /** The narrowest slice over the widest, likewise. A cereal's youngest leaf leans, and tapers. */
  private static final double EVEN = 0.72;

  private static final double RULED = 0.88;

  /** A label's lower end is within this share of the pot's bound of the soil. */
  private static final double IN_SOIL = 0.25;

  /** A piece of a pole may end anywhere, and is this many times as long as wide. */
  private static final double SLENDER = 5;

  /** A pot's top reaches this share as far from the axis in most of so many sectors as in any. */
  private static final double ALL_ROUND = 0.45;

  private static final int SECTORS = 8;

  /** So many sectors may lack it, since the stem or a label can take a part. A leaf lacks half. */
  private static final int GAPS = 2;

  /** It is this share of its reach above the foot, at most. */
  private static final double RIM = 0.5;

  /** What stands on a label's foot is at most so many times as long; a plant, the second more. */
  private static final double ALONE = 1.6;

  private static final double LARGER = 3;

  private Props() {}

  /**
   * Whether voxels lie low and nearly all round the table's axis, as no one leaf does. They are the
   * soil or the rim, or a rosette that was not told apart.
   */
  static boolean isPotTop(int[] voxels, Volume volume, Ground ground, Vec3 onAxis) {
    Vec3 side = ground.up().perpendicular();
    double[] reaches = new double[SECTORS];
    double height = 0;
    for (int voxel : voxels) {
      Vec3 out = volume.place(voxel).minus(onAxis).across(ground.up());
      double angle = Math.atan2(out.dot(ground.up().cross(side)), out.dot(side));
      int sector = Math.floorMod(Math.round(SECTORS * angle / (2 * Math.PI)), SECTORS);
      reaches[sector] = Math.max(reaches[sector], out.norm());
      height += ground.height(volume.place(voxel)) / voxels.length;
    }
    Arrays.sort(reaches);
    double furthest = reaches[SECTORS - 1];
    return reaches[GAPS] > ALL_ROUND * furthest && height < RIM * furthest;
  }

  /** Likewise for two pieces together, each of which lies in the pot. */
  static boolean arePotTop(int[] one, int[] other, Volume volume, Ground ground, Vec3 onAxis) {
    return Stream.of(one, other).allMatch(voxels -> isInPot(voxels, volume, ground, onAxis))
        && isPotTop(
            IntStream.concat(IntStream.of(one), IntStream.of(other)).toArray(),
            volume,
            ground,
            onAxis);
  }

  private static boolean isInPot(int[] voxels, Volume volume, Ground ground, Vec3 onAxis) {
    return IntStream.of(voxels)
        .mapToObj(volume::place)
        .allMatch(
            place ->
                ground.height(place) < RIM * ground.widestMm()
                    && place.minus(onAxis).across(ground.up()).norm() < ground.widestMm());
  }

  /**
   * Whether a blade sticks straight up out of the soil by itself, beside a far larger plant. That
   * is a label, however raggedly it was carved.
   */
  static boolean standsAlone(Piece piece, Blade blade, Sections sections, Ground ground) {
    Section foot = Objects.requireNonNull(sections.of(piece.base()));
    for (Section below = foot; below != null; below = below.parent()) {
      foot = below;
    }
    double reach = foot.reach();
    return reach * sections.volume().side() < ALONE * blade.length()
        && blade.midrib(blade.stations() - 1).minus(blade.midrib(0)).dot(ground.up())
            > LEANING * blade.length()
        && sections.all().stream().anyMatch(other -> other.reach() > LARGER * reach);
  }

  /** Whether voxels are a label in the soil or, if they may be one, a piece of a pole. */
  static boolean isProp(int[] voxels, Volume volume, Ground ground, BooleanSupplier mayBePole) {
    List<Vec3> places = IntStream.of(voxels).mapToObj(volume::place).toList();
    DoubleSummaryStatistics heights =
        places.stream().mapToDouble(ground::height).summaryStatistics();
    double tall = heights.getMax() - heights.getMin() + volume.side();
    int layers = (int) Math.round(tall / volume.side());
    List<Scatter> slices = new ArrayList<>();
    for (int i = 1; i < SLICES - 1; i++) {
      int first = i * layers / SLICES;
      int count = 1 + layers / SLICES;
      double from = heights.getMin() + (first - 0.5) * volume.side();
      double to = from + count * volume.side();
      List<Vec3> slice =
          places.stream()
              .filter(place -> ground.height(place) >= from && ground.height(place) < to)
              .toList();
      if (slice.isEmpty()) {
        return false;
      }
      slices.add(Scatter.of(slice));
    }
    DoubleSummaryStatistics widths =
        slices.stream()
            .mapToDouble(slice -> volume.side() + slice.across(ground.up()).extent())
            .summaryStatistics();
    Vec3 chord = slices.get(slices.size() - 1).mean().minus(slices.get(0).mean());
    double bow =
        slices
            .get(slices.size() / 2)
            .mean()
            .minus(slices.get(0).mean())
            .across(chord.unit())
            .norm();
    double upright = chord.unit().dot(ground.up());
    double even = widths.getMin() / widths.getMax();
    return bow < STRAIGHT * tall
        && (upright > PLUMB ? even > EVEN : upright > LEANING && even > RULED)
        && (heights.getMin() < IN_SOIL * ground.widestMm()
            ? tall > widths.getMax()
            : tall > SLENDER * widths.getMax() && mayBePole.getAsBoolean());
  }
}
