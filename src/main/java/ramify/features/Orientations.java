package ramify.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.camera.Lens;
import ramify.image.Shade;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.tree.Vec3;
import ramify.view.View;
import ramify.vision.ViewEvidence;

/**
 * Lays pictures that lie sideways or upside down as the others lie. Room, pot and plant fill nearly
 * the same parts of some other picture, so thumbnails tell. Not thread-safe.
 */
public final class Orientations {
  private static final int QUARTERS = 4;

  /** A thumbnail has so many cells a side, and each of them so many samples a side. */
  private static final int CELLS = 10;

  private static final int SAMPLES = 5;

  /** A picture is turned only if it then differs from another by less than this share of before. */
  private static final double PLAINLY = 0.75;

  /** A picture is wide or tall if its sides differ by this factor. */
  private static final double OBLONG = 1.1;

  /** A picture as it is laid. Its shape is 1 if it is wide, -1 if it is tall, and else 0. */
  private record Thumbnail(List<Vec3> cells, int shape) {
    Thumbnail turned(int quarters) {
      return quarters == 0
          ? this
          : new Thumbnail(
                  IntStream.range(0, cells.size())
                      .mapToObj(
                          cell -> cells.get((CELLS - 1 - cell % CELLS) * CELLS + cell / CELLS))
                      .toList(),
                  -shape)
              .turned(quarters - 1);
    }

    double difference(Thumbnail other) {
      return IntStream.range(0, cells.size())
          .mapToDouble(cell -> cells.get(cell).distance(other.cells.get(cell)))
          .sum();
    }
  }

  private final List<Thumbnail> known = new ArrayList<>();

  /** The views, laid as most of them lie. Later ones are then laid as these. */
  public List<View> lay(List<View> views, Parallel parallel) {
    List<Integer> turns = new ArrayList<>();
    for (View view : views) {
      Thumbnail own = thumbnail(view.evidence());
      turns.add(quarters(view, own));
      known.add(own.turned(turns.get(turns.size() - 1)));
    }
    int usual =
        Numbers.argMax(
            IntStream.range(0, QUARTERS).toArray(), turn -> Collections.frequency(turns, turn));
    known.replaceAll(thumbnail -> thumbnail.turned(Math.floorMod(-usual, QUARTERS)));
    return parallel.map(
        IntStream.range(0, views.size()).boxed().toList(),
        i -> views.get(i).turned(Math.floorMod(turns.get(i) - usual, QUARTERS)));
  }

  public View lay(View view) {
    return view.turned(quarters(view, thumbnail(view.evidence())));
  }

  /** Clockwise. A calibrated lens belongs to its pictures as they lie. */
  private int quarters(View view, Thumbnail own) {
    Lens lens = view.camera().lens();
    if (known.isEmpty() || !lens.equals(Lens.centred(lens.width(), lens.height(), lens.fx()))) {
      return 0;
    }
    return Numbers.argMax(
        IntStream.range(0, QUARTERS)
            .filter(turn -> turn == 0 || own.turned(turn).shape() * known.get(0).shape() >= 0)
            .toArray(),
        turn -> -(turn == 0 ? PLAINLY : 1) * (1 + leastDifference(own.turned(turn))));
  }

  private double leastDifference(Thumbnail own) {
    return known.stream().mapToDouble(own::difference).min().orElseThrow();
  }

  /** Its mean colour is taken off, for the exposure may change. */
  private static Thumbnail thumbnail(ViewEvidence evidence) {
    int width = evidence.lens().width();
    int height = evidence.lens().height();
    Vec3[] cells = new Vec3[CELLS * CELLS];
    Arrays.fill(cells, Vec3.ZERO);
    int side = CELLS * SAMPLES;
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        int cell = y / SAMPLES * CELLS + x / SAMPLES;
        int shade = evidence.shade((x + 0.5) / side * width, (y + 0.5) / side * height);
        cells[cell] = cells[cell].plus(1.0 / (SAMPLES * SAMPLES), Shade.colour(shade));
      }
    }
    Vec3 mean = Stream.of(cells).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / cells.length);
    return new Thumbnail(
        Stream.of(cells).map(cell -> cell.minus(mean)).toList(),
        width > OBLONG * height ? 1 : height > OBLONG * width ? -1 : 0);
  }
}
