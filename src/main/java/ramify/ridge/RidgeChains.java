package ramify.ridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import ramify.image.PixelGrid;

/**
 * Links ridge samples into 2D curves, strongest first. A curve runs straight on through a junction.
 */
final class RidgeChains {
  /** Shorter runs are noise or blobs. */
  private static final int FEWEST_SAMPLES = 4;

  /** Neighbours differ in direction by less than 30°. */
  private static final double LEAST_COSINE = 0.866;

  /** And in width by less than these pixels plus this share. */
  private static final double WIDTH_JUMP_PX = 4;

  private static final double WIDTH_JUMP = 0.2;

  /** The samples that one step may meet. */
  private static final int MOST_NEAR = 256;

  /** Contrasts are sorted in so many steps to a level. */
  private static final int STEPS_PER_LEVEL = 1000;

  /**
   * The next sample lies ahead within so many pixels, and this share of a width of up to the third.
   */
  private static final int REACH_PX = 3;

  private static final double REACH_PER_WIDTH = 0.4;
  private static final int WIDE_PX = 16;

  /** And to the side within so many, and this share of the width. */
  private static final double PLAY_PX = 0.9;

  private static final double PLAY_PER_WIDTH = 0.12;

  /** Samples that lie so near along their line are of one place. */
  private static final double SAME_PLACE_PX = 0.5;

  private final List<Ridge> ridges;
  private final PixelGrid grid;
  private final boolean[] used;

  /** Each ridge's x and y, side by side in memory, by which most neighbours are turned down. */
  private final double[] places;

  private final int[] buffer = new int[MOST_NEAR];

  private RidgeChains(List<Ridge> ridges, int width, int height) {
    this.ridges = ridges;
    float[] xs = new float[ridges.size()];
    float[] ys = new float[ridges.size()];
    places = new double[2 * xs.length];
    for (int i = 0; i < xs.length; i++) {
      places[2 * i] = ridges.get(i).x();
      places[2 * i + 1] = ridges.get(i).y();
      xs[i] = (float) places[2 * i];
      ys[i] = (float) places[2 * i + 1];
    }
    grid = new PixelGrid(width, height, xs, ys);
    used = new boolean[xs.length];
  }

  static List<List<Ridge>> link(List<Ridge> ridges, int width, int height) {
    RidgeChains linker = new RidgeChains(ridges, width, height);
    long[] order = new long[ridges.size()];
    Arrays.setAll(
        order, i -> (long) (-STEPS_PER_LEVEL * ridges.get(i).nearDrop()) << Integer.SIZE | i);
    Arrays.sort(order);
    List<List<Ridge>> chains = new ArrayList<>();
    for (long key : order) {
      int seed = (int) key;
      if (!linker.used[seed]) {
        linker.used[seed] = true;
        List<Ridge> chain = linker.follow(ridges.get(seed), -1);
        Collections.reverse(chain);
        chain.add(ridges.get(seed));
        chain.addAll(linker.follow(ridges.get(seed), 1));
        if (chain.size() >= FEWEST_SAMPLES) {
          chains.add(chain);
        }
      }
    }
    return chains;
  }

  private List<Ridge> follow(Ridge from, double sign) {
    List<Ridge> run = new ArrayList<>();
    Ridge at = from;
    double dx = sign * at.tx();
    double dy = sign * at.ty();
    for (int next = next(at, dx, dy); next >= 0; next = next(at, dx, dy)) {
      used[next] = true;
      at = ridges.get(next);
      run.add(at);
      double turn = Math.signum(dx * at.tx() + dy * at.ty());
      dx = turn * at.tx();
      dy = turn * at.ty();
    }
    return run;
  }

  private int next(Ridge at, double dx, double dy) {
    double reach = REACH_PX + REACH_PER_WIDTH * Math.min(WIDE_PX, at.widthPx());
    double play = PLAY_PX + PLAY_PER_WIDTH * at.widthPx();
    int best = -1;
    double least = Double.MAX_VALUE;
    for (int k = grid.near(at.x(), at.y(), reach, buffer) - 1; k >= 0; k--) {
      double x = places[2 * buffer[k]] - at.x();
      double y = places[2 * buffer[k] + 1] - at.y();
      double along = x * dx + y * dy;
      double across = Math.abs(x * dy - y * dx);
      // One test of all bounds is mispredicted less often than one of each.
      if (Math.max(across - play, Math.max(-SAME_PLACE_PX - along, along - reach)) > 0
          || used[buffer[k]]) {
        continue;
      }
      Ridge other = ridges.get(buffer[k]);
      if (Math.abs(other.widthPx() - at.widthPx()) > WIDTH_JUMP_PX + WIDTH_JUMP * at.widthPx()
          || Math.abs(other.tx() * dx + other.ty() * dy) < LEAST_COSINE) {
        continue;
      }
      if (Math.abs(along) < SAME_PLACE_PX) {
        // The same place, found from a second pixel.
        used[buffer[k]] = true;
      } else if (along > 0 && along < reach && along + across < least) {
        least = along + across;
        best = buffer[k];
      }
    }
    return best;
  }
}
