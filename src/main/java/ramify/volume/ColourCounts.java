package ramify.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import ramify.blade.Ground;
import ramify.mask.ColourClasses;
import ramify.mask.ColourModel;
import ramify.mask.Mask;
import ramify.mask.ShadeImage;
import ramify.mask.Tiles;
import ramify.math.Numbers;
import ramify.tree.CurveTree;

/** Fits colour models to a capture, by counting its colour classes in each tile of each view. */
final class ColourCounts {
  /** Every second row and column is counted. */
  private static final int STRIDE = 2;

  /** A class is present about a tile from this many samples, and stays from this share of views. */
  private static final float PRESENT = 2;

  private static final double STAYING = 0.6;

  /** The weights of the backdrop's histograms: near a tile, so many tiles around, and overall. */
  private static final int WIDE_REACH = 4;

  private static final double WIDE_WEIGHT = 0.02;
  private static final double OVERALL_WEIGHT = 2e-4;

  /** The shares of plant and of backdrop that any class may have unseen. */
  private static final double UNSEEN_PLANT = 1e-5;

  private static final double UNSEEN_BACKDROP = 1e-4;

  /** A patch is more than an outline's blend if it reaches so many cells every way. */
  private static final int PATCH = 2;

  /** A class is no leaf's if the masks have it this many times as often off the hull as on it. */
  private static final double ASTRAY = 3;

  /**
   * A class is the plant's if this share as much of it lies far off as the masks miss on the hull.
   */
  private static final double ELSEWHERE = 0.5;

  /** And if this share of what they miss has plant all round. */
  private static final double ENCLOSED = 0.4;

  /** The prior odds of plant. */
  private static final double PRIOR = 0.5;

  private final Views views;
  private final List<ShadeImage> images;
  private final ColourClasses classes;
  private final Tiles tiles;
  private final int depth;
  private final ColourMotion motion;

  /** For each view, pairs of a cell that is counted and its place among the counts. */
  private final List<int[]> samples;

  /** For each tile and class, whether the class is there in most views of a ring. */
  private final boolean[] stays;

  ColourCounts(Views views, List<ShadeImage> images, CurveTree stems) {
    this.views = views;
    this.images = images;
    classes = new ColourClasses(images);
    tiles = Tiles.over(views.given(0), views.orbit().focus());
    depth = classes.size();
    samples = views.map(this::sample);
    List<Integer> ring = views.largestRing();
    List<float[]> each = views.parallel().map(ring, this::count);
    int[][] alike = new int[depth][];
    Arrays.setAll(
        alike,
        own -> IntStream.range(0, depth).filter(c -> classes.areNeighbours(own, c)).toArray());
    float[] all = sum(each);
    float[] present = sum(views.parallel().map(each, counts -> presence(counts, alike)));
    double[] totals = totals(all);
    double[] moving = new double[depth];
    stays = new boolean[all.length];
    for (int i = 0; i < all.length; i++) {
      stays[i] = present[i] >= STAYING * ring.size();
      moving[i % depth] += stays[i] ? 0 : all[i] / (totals[i % depth] + 1);
    }
    motion =
        new ColourMotion(
            views, ring, images, classes, moving, new StemColours(views, images, classes, stems));
  }

  /** How many of a view's cells have each class, by tile. */
  private float[] count(int view) {
    float[] counts = new float[tiles.size() * depth];
    int[] sampled = samples.get(view);
    for (int i = 1; i < sampled.length; i += 2) {
      counts[sampled[i]]++;
    }
    return counts;
  }

  private int[] sample(int view) {
    ShadeImage image = images.get(view);
    Tiles.Lookup tile = tiles.in(views.given(view), image);
    int[] sampled =
        new int
            [2
                * ((image.rows() + STRIDE - 1) / STRIDE)
                * ((image.columns() + STRIDE - 1) / STRIDE)];
    for (int row = 0, i = 0; row < image.rows(); row += STRIDE) {
      for (int column = 0; column < image.columns(); column += STRIDE) {
        int cell = row * image.columns() + column;
        sampled[i++] = cell;
        sampled[i++] =
            (tile.across()[column] + tile.down()[row]) * depth + classes.of(image.shades()[cell]);
      }
    }
    return sampled;
  }

  /**
   * A first model, with no knowledge of colours. Backdrop, pot and soil keep their colours in each
   * tile as the table turns, and the plant's come and go. A class that does so in many places is
   * plant also where it stays, as a stem on the axis does.
   */
  ColourModel byMotion() {
    float[] odds = new float[stays.length];
    for (int i = 0; i < odds.length; i++) {
      odds[i] = motion.isPlant(i % depth, stays[i]) ? ColourModel.SUREST : -ColourModel.SUREST;
    }
    return new ColourModel(classes, tiles, odds);
  }

  /**
   * The patches of the plant's hue about its foot that the masks leave out, over the masks' plant.
   * They stay in their place, as a low rosette does and green soil too.
   */
  double leftOut(List<Mask> masks, Ground ground) {

    BitSet akin = motion.akin();
    double patches = 0;
    double plant = 1;
    for (int view = 0; view < masks.size(); view++) {
      ShadeImage image = images.get(view);
      Mask mask = masks.get(view);
      IntPredicate like = cell -> akin.get(classes.of(image.shades()[cell]));
      BitSet low = ground.aboutFoot(views.camera(view), mask);
      low.andNot(mask.plant());
      plant += mask.cells(0);
      patches += low.stream().filter(cell -> isPatch(image, cell, like)).count();
    }
    return patches / plant;
  }

  /** 1 where a class, or one like it, is present in a tile or its neighbours. */
  private float[] presence(float[] counts, int[][] alike) {
    float[] near = tiles.pooled(counts, depth, 1);
    float[] present = new float[near.length];
    for (int i = 0; i < near.length; i++) {
      if (near[i] >= PRESENT) {
        int own = i % depth;
        for (int other : alike[own]) {
          present[i - own + other] = 1;
        }
      }
    }
    return present;
  }

  /**
   * The model {@code log p(class | plant) / p(class | backdrop, tile)}. Plant is what is in a mask
   * and in the hull's shadow. What is in a mask alone is backdrop if it stays in its place, like a
   * cable; otherwise it may be a leaf that the hull has missed.
   *
   * @param shadows the cells that the hull covers, in each view
   * @param envelopes likewise of a far looser hull
   */
  ColourModel byExample(List<Mask> masks, List<BitSet> shadows, List<BitSet> envelopes) {
    ColourExamples seen = new ColourExamples(tiles.size(), depth);
    for (int view = 0; view < masks.size(); view++) {
      seen.add(samples.get(view), masks.get(view), shadows.get(view), envelopes.get(view));
    }
    double[] own = totals(seen.wellInside());
    double owned = 1 + Arrays.stream(own).sum();
    float[] behind = seen.outside();
    float[] stray = seen.offHull();
    double[] strayed = totals(stray);
    double[] held = totals(seen.onHull());
    for (int i = 0; i < behind.length; i++) {
      behind[i] += stays[i] ? stray[i] : 0;
    }
    Arrays.setAll(own, c -> strayed[c] > ASTRAY * held[c] ? 0 : own[c]);
    float[] beyond = seen.beyondEnvelope();
    double[] missed = missed(masks, shadows, totals(seen.unmaskedOnHull()), totals(beyond));
    Arrays.setAll(own, c -> own[c] + missed[c]);
    for (int i = 0; i < behind.length; i++) {
      behind[i] = missed[i % depth] > 0 ? beyond[i] : behind[i];
    }
    float[] near = tiles.pooled(behind, depth, 1);
    float[] wide = tiles.pooled(behind, depth, WIDE_REACH);
    double[] overall = totals(behind);
    float[] odds = new float[behind.length];
    double[] mixed = new double[depth];
    for (int start = 0; start < odds.length; start += depth) {
      double total = Numbers.TINY;
      for (int c = 0; c < depth; c++) {
        mixed[c] = near[start + c] + WIDE_WEIGHT * wide[start + c] + OVERALL_WEIGHT * overall[c];
        total += mixed[c];
      }
      for (int c = 0; c < depth; c++) {
        double ratio = (own[c] / owned + UNSEEN_PLANT) / (mixed[c] / total + UNSEEN_BACKDROP);
        odds[start + c] =
            (float) Numbers.clamp(Math.log(PRIOR * ratio), -ColourModel.SUREST, ColourModel.SUREST);
      }
    }
    return new ColourModel(classes, tiles, odds);
  }

  /**
   * How much plant of each class the masks miss, as they may a gleam or a leaf's pale side. Such a
   * class is seldom seen far from the hull, is not the soil, and unlike an outline's blend it has
   * plant all round.
   */
  private double[] missed(
      List<Mask> masks, List<BitSet> shadows, double[] onHull, double[] elsewhere) {
    IntPredicate confined = own -> elsewhere[own] < ELSEWHERE * onHull[own] && !motion.isLow(own);
    double[] missed = new double[depth];
    for (int view = 0; view < masks.size(); view++) {
      ShadeImage image = images.get(view);
      Mask mask = masks.get(view);
      IntPredicate plant =
          cell -> mask.isPlant(cell) || confined.test(classes.of(image.shades()[cell]));
      BitSet unmasked = (BitSet) shadows.get(view).clone();
      unmasked.andNot(mask.plant());
      unmasked.stream()
          .filter(
              cell -> cell % image.columns() % STRIDE == 0 && cell / image.columns() % STRIDE == 0)
          .filter(cell -> isPatch(image, cell, plant))
          .forEach(cell -> missed[classes.of(image.shades()[cell])]++);
    }
    Arrays.setAll(missed, own -> missed[own] > ENCLOSED * onHull[own] ? missed[own] : 0);
    return missed;
  }

  /** Whether a cell and those some way to each side of it are of a kind. */
  private static boolean isPatch(ShadeImage image, int cell, IntPredicate kind) {
    int down = PATCH * image.columns();
    return cell >= down
        && cell + down < image.shades().length
        && kind.test(cell)
        && kind.test(cell - PATCH)
        && kind.test(cell + PATCH)
        && kind.test(cell - down)
        && kind.test(cell + down);
  }

  private static float[] sum(List<float[]> each) {
    float[] sum = new float[each.get(0).length];
    for (float[] values : each) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += values[i];
      }
    }
    return sum;
  }

  private double[] totals(float[] counts) {
    double[] totals = new double[depth];
    for (int start = 0; start < counts.length; start += depth) {
      for (int c = 0; c < depth; c++) {
        totals[c] += counts[start + c];
      }
    }
    return totals;
  }
}
