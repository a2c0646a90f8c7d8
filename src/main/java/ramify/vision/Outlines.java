package ramify.vision;

import boofcv.alg.filter.binary.BinaryImageOps;
import boofcv.alg.filter.binary.Contour;
import boofcv.struct.ConnectRule;
import boofcv.struct.image.GrayU8;
import georegression.struct.point.Point2D_I32;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.camera.Lens;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence.Sample;

/**
 * The outline of a leafy plant's silhouette, as lines. A blade is thin, so its edge is one curve in
 * space for every view that shows it, where the middles of blades that overlap are not.
 */
final class Outlines {
  private static final int CELL = 2;

  /** A point is the mean of so many cells to either side, and its direction their chord. */
  private static final int SMOOTHED = 3;

  /**
   * A part is broad if it goes on so many pixels behind its edge. A stem is better known by its
   * middle.
   */
  private static final double BROAD_PX = 12;

  private static final double WIDTH_PX = 3;
  private static final double SHARE = 0.9;

  private final ColourMap colours;
  private final Lens lens;

  private Outlines(ColourMap colours, Lens lens) {
    this.colours = colours;
    this.lens = lens;
  }

  /** Some middles with the outline, in the pixels of an ideal lens, if it is a silhouette. */
  static Limbs beside(List<List<Sample>> middles, ColourMap colours, Lens lens) {
    if (!colours.isSilhouette()) {
      return new Limbs(middles, List.of(), 0);
    }
    Outlines outlines = new Outlines(colours, lens);
    List<List<Sample>> lines = outlines.trace();
    int lead =
        lines.stream()
            .flatMap(List::stream)
            .mapToInt(at -> outlines.parts(at, BROAD_PX) ? 1 : -1)
            .sum();
    return new Limbs(middles, lines, lead);
  }

  private List<List<Sample>> trace() {
    GrayU8 plant = new GrayU8(lens.width() / CELL, lens.height() / CELL);
    for (int row = 0; row < plant.height; row++) {
      for (int column = 0; column < plant.width; column++) {
        plant.set(column, row, colours.isSilhouetted(CELL * column, CELL * row) ? 1 : 0);
      }
    }
    List<List<Sample>> lines = new ArrayList<>();
    for (Contour contour : BinaryImageOps.contour(plant, ConnectRule.EIGHT, null)) {
      Stream.concat(Stream.of(contour.external), contour.internal.stream())
          .forEach(loop -> addRuns(loop, lines));
    }
    return lines;
  }

  private void addRuns(List<Point2D_I32> loop, List<List<Sample>> lines) {
    List<Sample> run = new ArrayList<>();
    for (int i = 0; i <= loop.size(); i++) {
      Sample sample = sample(loop, i);
      if (i < loop.size() && parts(sample, WIDTH_PX)) {
        run.add(sample);
      } else {
        if (run.size() > 2 * SMOOTHED) {
          lines.add(List.copyOf(run));
        }
        run.clear();
      }
    }
  }

  private static Sample sample(List<Point2D_I32> loop, int index) {
    List<Vec3> near =
        IntStream.rangeClosed(index - SMOOTHED, index + SMOOTHED)
            .mapToObj(i -> loop.get(Math.floorMod(i, loop.size())))
            .map(cell -> new Vec3(CELL * cell.x + 0.5, CELL * cell.y + 0.5, 0))
            .toList();
    Vec3 place = near.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / near.size());
    Vec3 along = near.get(near.size() - 1).minus(near.get(0)).unit();
    return new Sample(
        (float) place.x(),
        (float) place.y(),
        (float) along.x(),
        (float) along.y(),
        (float) WIDTH_PX,
        (float) SHARE,
        0);
  }

  /** Whether there is plant so far to one side only. The frame's edge is no outline. */
  private boolean parts(Sample at, double px) {
    double du = -px * at.ty();
    double dv = px * at.tx();
    return lens.contains(at.x() + du, at.y() + dv)
        && lens.contains(at.x() - du, at.y() - dv)
        && colours.isSilhouetted(at.x() + du, at.y() + dv)
            != colours.isSilhouetted(at.x() - du, at.y() - dv);
  }
}
