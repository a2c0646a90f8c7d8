package ramify.blade;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import ramify.camera.Camera;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.math.Raster;
import ramify.math.Runs;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * How many organs cover each cell of one view's mask. An organ's footprint is the cells that it
 * covers. Not thread-safe.
 */
public final class Coverage {
  /** A cell counts in full from this many pixels inside or outside the outline. */
  private static final double SURE_PX = 1.5;

  /** What it is worth to cover a cell, from -1 to 1, by its {@link Mask#code}. */
  private static final double[] WORTH =
      Mask.tabulate(distance -> Numbers.clamp(-distance / SURE_PX, -1, 1));

  /** The list of a footprint's cells starts so long, and grows. */
  private static final int FIRST_CELLS = 1024;

  private final Mask mask;
  private final Ground ground;
  private final Projector at;
  private final Vec3 eye;
  private final Raster raster;
  private final byte[] counts;

  /** The footprint that is being drawn, as marks and as a list. */
  private final boolean[] marked;

  private int[] cells = new int[FIRST_CELLS];
  private int drawn;

  /** With nothing drawn. */
  public Coverage(Camera camera, Mask mask, Ground ground) {
    this.mask = mask;
    this.ground = ground;
    at = new Projector(camera);
    eye = camera.centre();
    raster = new Raster(mask.columns(), mask.rows());
    counts = new byte[mask.columns() * mask.rows()];
    marked = new boolean[counts.length];
  }

  Mask mask() {
    return mask;
  }

  Projector projector() {
    return at;
  }

  /** Whether the pot may hide a place. */
  public boolean mayHide(Vec3 place) {
    return ground.mayHide(place, eye);
  }

  /** A blade's footprint. */
  public int[] of(Blade blade) {
    double[] xs = new double[blade.size()];
    double[] ys = new double[blade.size()];
    for (int i = 0; i < xs.length; i++) {
      at.project(blade.vertex(i));
      xs[i] = (at.u() - 0.5) / Mask.CELL;
      ys[i] = (at.v() - 0.5) / Mask.CELL;
    }
    for (int rib = 0; rib + Blade.LINES < xs.length; rib += Blade.LINES) {
      for (int edge = rib + 1; edge < rib + Blade.LINES; edge++) {
        boolean hidden = mayHide(blade.vertex(edge)) || mayHide(blade.vertex(rib + Blade.LINES));
        raster.fill(
            xs,
            ys,
            new int[] {rib, rib + Blade.LINES, edge + Blade.LINES, edge},
            (first, last) -> mark(first, last, hidden));
      }
    }
    return footprint();
  }

  /** A tube's footprint. */
  public int[] of(List<Vec3> points, List<Double> diameters) {
    for (int i = 1; i < points.size(); i++) {
      at.project(points.get(i - 1));
      double x = (at.u() - 0.5) / Mask.CELL;
      double y = (at.v() - 0.5) / Mask.CELL;
      at.project(points.get(i));
      boolean hidden = mayHide(points.get(i));
      raster.stroke(
          x,
          y,
          (at.u() - 0.5) / Mask.CELL,
          (at.v() - 0.5) / Mask.CELL,
          diameters.get(i) * at.pixelsPerMm() / 2 / Mask.CELL,
          (first, last) -> mark(first, last, hidden));
    }
    return footprint();
  }

  private void mark(int first, int last, boolean hidden) {
    if (drawn + last - first >= cells.length) {
      cells = Arrays.copyOf(cells, 2 * (drawn + last - first + 1));
    }
    for (int cell = first; cell <= last; cell++) {
      if (!marked[cell] && (!hidden || mask.isPlant(cell))) {
        marked[cell] = true;
        cells[drawn++] = cell;
      }
    }
  }

  private int[] footprint() {
    int[] footprint = Arrays.copyOf(cells, drawn);
    for (int cell : footprint) {
      marked[cell] = false;
    }
    drawn = 0;
    return footprint;
  }

  /**
   * Draws a footprint, or with a step of -1 takes it away. Returns the change of the score: the
   * plant that is covered less the backdrop that is, in square pixels.
   */
  public double add(int[] footprint, int step) {
    double change = 0;
    for (int cell : footprint) {
      if (counts[cell] == (step > 0 ? 0 : 1)) {
        change += WORTH[mask.code(cell)];
      }
      counts[cell] = (byte) (counts[cell] + step);
    }
    return step * change * Mask.CELL * Mask.CELL;
  }

  /** Whether an organ covers a place in the image. */
  public boolean covers(double u, double v) {
    return counts[mask.cell(u, v)] != 0;
  }

  /** Whether an organ covers a cell. */
  public boolean covers(int cell) {
    return counts[cell] != 0;
  }

  /** The cells that an organ covers. */
  public BitSet covered() {
    BitSet covered = new BitSet(counts.length);
    for (int from = 0; from < counts.length; ) {
      int end = Runs.nextChange(counts, from, counts.length - 1, 1) + 1;
      if (counts[from] != 0) {
        covered.set(from, end);
      }
      from = end;
    }
    return covered;
  }
}
