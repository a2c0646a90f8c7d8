package ramify.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.image.Shade;
import ramify.mask.ColourClasses;
import ramify.mask.Mask;
import ramify.mask.ShadeImage;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * Where each colour class lies in the frame and whether it moves, and from that whether it is the
 * plant's. No colour is favoured.
 */
final class ColourMotion {
  /** A class is the plant's if this share of it comes and goes, and is not below the second. */
  private static final double MOVING = 0.12;

  private static final double STILL = 0.002;

  /**
   * The frame's sides are this share of its width each. A class as dense as this there is backdrop.
   */
  private static final double SIDE = 0.08;

  private static final double AT_SIDES = 0.95;

  /**
   * A class that fills this share of the frame, or lies below the plant, stays if less than the
   * second share of it moves.
   */
  private static final double LARGE = 0.02;

  private static final double NEARLY_STILL = 0.025;

  /** A seed is at least this share as unlike the backdrop as the typical one. */
  private static final double DISTINCT = 0.4;

  /** What lightness counts for beside hue, where the camera stands still and where it moves. */
  private static final double STEADY_LIGHT = 0.45;

  private static final double CHANGING_LIGHT = 0.1;

  /** A class is akin to the plant within this share of the way from it to the backdrop. */
  private static final double AKIN = 0.5;

  /** In deviations of the plant's height below its middle: where it is low, and where it ends. */
  private static final double LOW = 1;

  private static final double BENEATH = 2;

  /** An example says nothing of a class if it has less than this share of its pixels. */
  private static final double RARE = 0.05;

  /** Further than any two colours are apart. */
  private static final double FAR = 100;

  /** A stem on the axis stays too, but spreads this many times further along it than across. */
  private static final double UPRIGHT = 3;

  /** The way from one colour to another through a blend of them is at most this much longer. */
  private static final double BLEND = 1.2;

  /** A grey pot has less {@link Shade#greenness}. */
  private static final double GREEN = 0.02;

  /** A rosette keeps above this share of the stems' height, and a pot's wall below. */
  private static final double POT_WALL = -0.05;

  private static final int STRIDE = 4;

  private final ColourClasses classes;
  private final StemColours stems;
  private final StemColours.Examples taught;
  private final double[] moving;
  private final double[] counts;
  private final double[] atSides;
  private final double[] across;
  private final double[] along;
  private final double[] along2;
  private final BitSet chosen = new BitSet();
  private final BitSet low = new BitSet();

  /** Before a backdrop that stands still, these are plant wherever they do not stay. */
  private final BitSet stray = new BitSet();

  /** {@code moving} is the share of each class that does not stay in its place. */
  ColourMotion(
      Views views,
      List<Integer> counted,
      List<ShadeImage> images,
      ColourClasses classes,
      double[] moving,
      StemColours stems) {
    this.classes = classes;
    this.moving = moving;
    this.stems = stems;
    counts = new double[moving.length];
    atSides = new double[moving.length];
    across = new double[moving.length];
    along = new double[moving.length];
    along2 = new double[moving.length];
    for (int view : counted) {
      Camera camera = views.camera(view);
      count(
          images.get(view),
          camera.project(views.orbit().focus()),
          camera.project(views.orbit().focus().plus(views.mmPerPixel(), views.up())));
    }
    sort(List.of(), List.of());
    double frame = Arrays.stream(counts).sum();
    taught = stems.examples(own -> counts[own] / frame, this::top, commonestAtSides());
    if (stems.overrule(taught, chosen)) {
      sort(taught.onStems(), taught.beneath());
    }
    if (views.evidence(0).colours().isSilhouette()) {
      // What is most unlike the backdrop is plant on the user's word, also where it stays.
      int backdrop = commonestAtSides();
      all()
          .boxed()
          .max(Comparator.comparingDouble(own -> classes.unlikeness(own, backdrop, 1)))
          .filter(own -> own != backdrop)
          .ifPresent(chosen::set);
    }
    if (counted.size() < views.size()) {
      stray.clear();
    }
  }

  private void count(ShadeImage image, Pixel axis, Pixel above) {
    double length = Numbers.length(above.x() - axis.x(), above.y() - axis.y()) + Numbers.TINY;
    double upX = (above.x() - axis.x()) / length;
    double upY = (above.y() - axis.y()) / length;
    for (int row = 0; row < image.rows(); row += STRIDE) {
      for (int column = row / STRIDE % STRIDE; column < image.columns(); column += STRIDE) {
        int own = classes.of(image.shades()[row * image.columns() + column]);
        double x = Mask.CELL * column - axis.x();
        double y = Mask.CELL * row - axis.y();
        double share =
            Math.abs(upY) > Math.abs(upX)
                ? column / (double) image.columns()
                : row / (double) image.rows();
        counts[own]++;
        atSides[own] += Math.min(share, 1 - share) < SIDE ? 1 : 0;
        across[own] += Math.abs(x * upY - y * upX);
        along[own] += x * upX + y * upY;
        along2[own] += Numbers.square(x * upX + y * upY);
      }
    }
  }

  private double sides(int own) {
    return atSides[own] / (2 * SIDE * counts[own] + Numbers.TINY);
  }

  private double height(int own) {
    return along[own] / (counts[own] + Numbers.TINY);
  }

  private double heightSpread(int own) {
    return Math.sqrt(
        Math.max(0, along2[own] / (counts[own] + Numbers.TINY) - Numbers.square(height(own))));
  }

  /** Whether a class lies at the heights of another. */
  private boolean meet(int own, int other) {
    return Math.abs(height(own) - height(other))
        < heightSpread(own) / 2 + BENEATH * heightSpread(other);
  }

  private boolean isUpright(int own) {
    return heightSpread(own) * counts[own] > UPRIGHT * across[own] && sides(own) < AT_SIDES;
  }

  private double top(int own) {
    return height(own) + heightSpread(own) / 2;
  }

  /** Whether the backdrop stands still, as it does behind a turntable. */
  private boolean isBackdropStill() {
    return moving[commonestAtSides()] < STILL;
  }

  private int commonestAtSides() {
    return all().boxed().max(Comparator.comparingDouble(own -> atSides[own])).orElseThrow();
  }

  private IntStream all() {
    return IntStream.range(0, counts.length);
  }

  /**
   * Finds the plant's classes. Those whose habits leave no doubt are examples of plant and of all
   * else, and every class goes with the example that is nearest in colour.
   *
   * @param onStems with {@code beneath}, classes that are known to be the plant's, and not to be
   */
  private void sort(List<Integer> onStems, List<Integer> beneath) {
    Stream.of(chosen, low, stray).forEach(BitSet::clear);
    boolean still = isBackdropStill();
    double frame = Arrays.stream(counts).sum();

    List<Integer> others = new ArrayList<>();
    List<Integer> seeds = new ArrayList<>();
    for (int own = 0; own < counts.length; own++) {
      boolean stays = moving[own] < (counts[own] > LARGE * frame ? NEARLY_STILL : STILL);
      if (onStems.contains(own)) {
        seeds.add(own);
      } else if (beneath.contains(own)) {
        others.add(own);
      } else if (still
          ? (stays && !isUpright(own)) || (sides(own) > AT_SIDES && counts[own] > LARGE * frame)
          : sides(own) > AT_SIDES || (stays && counts[own] > LARGE * frame && !isUpright(own))) {
        others.add(own);
      } else if (moving[own] > MOVING || isUpright(own)) {
        seeds.add(own);
      }
    }
    int backdrop = commonestAtSides();
    double lightness = still ? STEADY_LIGHT : CHANGING_LIGHT;
    double[] distinct =
        all()
            .mapToDouble(
                own ->
                    distance(
                        own,
                        others.stream()
                            .filter(other -> other == backdrop || meet(own, other))
                            .toList(),
                        lightness))
            .toArray();
    // A shadow or a gleam moves too, but is little unlike the backdrop. A label is vivid but short.
    IntToDoubleFunction weight =
        own ->
            onStems.isEmpty()
                ? counts[own] * heightSpread(own) * Numbers.square(distinct[own])
                : onStems.contains(own) ? stems.onStems(own) : 0;
    double least = DISTINCT * median(seeds, weight, own -> distinct[own]);
    List<Integer> clear = seeds.stream().filter(own -> distinct[own] >= least).toList();
    double middle = median(clear, weight, this::height);
    double spread = median(clear, weight, this::heightSpread) + 1;
    IntToDoubleFunction depth = own -> (middle - height(own) - heightSpread(own) / 2) / spread;
    List<Integer> plant =
        Stream.concat(
                clear.stream()
                    .filter(own -> still || depth.applyAsDouble(own) < LOW || isUpright(own)),
                all()
                    .boxed()
                    .filter(own -> !seeds.contains(own) && !beneath.contains(own))
                    .filter(
                        own ->
                            still
                                && depth.applyAsDouble(own) < LOW
                                && isInside(own, clear, weight)))
            .toList();
    others.removeAll(plant);
    all().filter(own -> depth.applyAsDouble(own) > LOW).forEach(low::set);
    all()
        .filter(own -> !plant.contains(own) && !isUpright(own))
        .filter(own -> depth.applyAsDouble(own) > (moving[own] < NEARLY_STILL ? LOW : BENEATH))
        .forEach(others::add);
    all()
        .filter(
            own ->
                distance(own, rivals(own, plant), lightness)
                    < distance(own, rivals(own, others), lightness))
        .forEach(chosen::set);
    all()
        .filter(own -> !beneath.contains(own))
        .filter(own -> still && moves(own) && depth.applyAsDouble(own) < BENEATH)
        .forEach(stray::set);
  }

  /**
   * Whether a class that stays is the inside of a bush or a rosette, of which only the outline
   * comes and goes. The moving classes are then blends of it and the backdrop.
   */
  private boolean isInside(int own, List<Integer> seeds, IntToDoubleFunction weight) {
    int backdrop = commonestAtSides();
    double whole = classes.unlikeness(own, backdrop, STEADY_LIGHT);
    IntToDoubleFunction way =
        seed ->
            classes.unlikeness(seed, backdrop, STEADY_LIGHT)
                + classes.unlikeness(seed, own, STEADY_LIGHT);
    return moves(own)
        && sides(own) < SIDE
        && !seeds.isEmpty()
        && median(seeds, weight, way) < BLEND * whole;
  }

  private boolean moves(int own) {
    return moving[own] > STILL;
  }

  /** The examples that are common enough to decide a class. */
  private List<Integer> rivals(int own, List<Integer> examples) {
    return examples.stream().filter(other -> counts[other] >= RARE * counts[own]).toList();
  }

  private static double median(
      List<Integer> some, IntToDoubleFunction weight, IntToDoubleFunction value) {
    double left = some.stream().mapToDouble(weight::applyAsDouble).sum() / 2;
    for (int own :
        some.stream().sorted(Comparator.comparingDouble(value::applyAsDouble)).toList()) {
      left -= weight.applyAsDouble(own);
      if (left <= 0) {
        return value.applyAsDouble(own);
      }
    }
    return 0;
  }

  /** Whether a class lies below most of the plant, as the soil does. */
  boolean isLow(int own) {
    return low.get(own);
  }

  /** Whether a class is the plant's, in a tile where it stays or where it does not. */
  boolean isPlant(int own, boolean stays) {
    return chosen.get(own) || (!stays && stray.get(own));
  }

  /**
   * The classes that are far more like the plant's typical one than the backdrop is, or greener
   * than the backdrop. Brown ones are left out, for they would be the soil, and so is a pot's wall.
   */
  BitSet akin() {
    int backdrop = commonestAtSides();
    List<Integer> typical =
        chosen.stream()
            .boxed()
            .max(
                Comparator.comparingDouble(
                    own ->
                        counts[own]
                            * Math.pow(classes.unlikeness(own, backdrop, CHANGING_LIGHT), 3)))
            .stream()
            .toList();
    double[] apart = all().mapToDouble(own -> distance(own, typical, CHANGING_LIGHT)).toArray();
    BitSet akin = new BitSet();
    all()
        .filter(own -> !taught.beneath().contains(own) || top(own) > stems.levelPx(POT_WALL))
        .filter(own -> greenness(own) > GREEN)
        .filter(
            own ->
                apart[own] < AKIN * apart[backdrop] || greenness(own) > GREEN + greenness(backdrop))
        .forEach(akin::set);
    return akin;
  }

  private double greenness(int own) {
    Vec3 rgb = Shade.colour(classes.leader(own));
    return Math.max(0, rgb.y() - Math.max(rgb.x(), rgb.z())) / Shade.brightness(rgb);
  }

  private double distance(int own, List<Integer> examples, double lightness) {
    return examples.stream()
        .mapToDouble(other -> classes.unlikeness(own, other, lightness))
        .min()
        .orElse(FAR);
  }
}
