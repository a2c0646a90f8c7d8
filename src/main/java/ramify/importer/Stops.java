package ramify.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.image.Photo;
import ramify.io.BadInput;
import ramify.io.Images;
import ramify.math.Numbers;
import ramify.pose.Survey;
import ramify.tree.Vec3;

/**
 * Finds the images that were taken at one stop of the table, as in a bracket of focus or exposure.
 * It compares thumbnails, which blur does not change, and reads no more of them than it must.
 */
final class Stops {
  /** The thumbnails' longer side, at least. */
  private static final int SIDE = 64;

  /** Thumbnails differ where they do by this share of their own deviation of grey. */
  private static final double NOISE = 0.12;

  /** Views that differ by less, as a mean over the thumbnail, are one. */
  private static final double NOTHING = 2e-5;

  /** The table moves at least this many times more between stops than the images do at one. */
  private static final double GAP = 5;

  /** Of the stops, this share has several shots, or else the table merely turned unevenly. */
  private static final double BRACKETED = 0.7;

  /** The table has surely moved after one of so many parts of the capture. */
  private static final int PARTS = 4;

  /** No step counts as less than the largest over this. */
  private static final int RANGE = 100;

  /** Its grey levels have a mean of 0 and a deviation of 1, and the sharpness is on that scale. */
  private record Thumbnail(double[] grey, double sharpness) {}

  private final List<Path> images;
  private final Map<Integer, Thumbnail> thumbnails = new ConcurrentHashMap<>();

  /** In the order of taking. */
  Stops(List<Path> images) {
    this.images = images;
  }

  boolean isStill() {
    return images.size() >= Survey.FEWEST_VIEWS
        && difference(0, 1) < NOTHING
        && IntStream.range(2, images.size()).allMatch(image -> difference(0, image) < NOTHING);
  }

  /** All but the sharpest of each stop. */
  Set<Path> repeats() {
    if (images.size() < 2 * Survey.FEWEST_VIEWS
        || GAP * difference(0, 1) >= difference(0, images.size() / PARTS + 1)) {
      return Set.of();
    }
    double[] steps =
        IntStream.range(1, images.size())
            .parallel()
            .mapToDouble(i -> difference(i - 1, i))
            .toArray();
    double least = leastMove(steps);
    List<List<Integer>> stops = new ArrayList<>();
    for (int image = 0; image < images.size(); image++) {
      if (image == 0 || steps[image - 1] >= least) {
        stops.add(new ArrayList<>());
      }
      stops.get(stops.size() - 1).add(image);
    }
    if (stops.size() < Survey.FEWEST_VIEWS
        || stops.stream().filter(stop -> stop.size() > 1).count() < BRACKETED * stops.size()) {
      return Set.of();
    }
    return stops.stream()
        .flatMap(
            stop ->
                stop.stream()
                    .sorted(Comparator.comparingDouble(image -> -thumbnail(image).sharpness()))
                    .skip(1))
        .map(images::get)
        .collect(Collectors.toSet());
  }

  /**
   * The least step that is a move of the table: the one above the widest gap among the steps, or 0
   * if that is not wide. What is less than a hundredth of the largest counts as that.
   */
  private static double leastMove(double[] steps) {
    double[] sorted = Arrays.stream(steps).sorted().toArray();
    double floor = sorted[sorted.length - Survey.FEWEST_VIEWS + 1] / RANGE;
    double widest = GAP;
    double least = 0;
    for (int i = 1; i <= sorted.length - Survey.FEWEST_VIEWS + 1; i++) {
      double gap = sorted[i] / Math.max(floor, sorted[i - 1]);
      if (gap > widest) {
        widest = gap;
        least = sorted[i];
      }
    }
    return least;
  }

  /** Images that cannot be compared are far apart. */
  private double difference(int one, int other) {
    double[] first = thumbnail(one).grey();
    double[] second = thumbnail(other).grey();
    return first.length != second.length
        ? 1
        : IntStream.range(0, first.length)
            .mapToDouble(i -> Math.max(0, Math.abs(first[i] - second[i]) - NOISE))
            .average()
            .orElse(1);
  }

  private Thumbnail thumbnail(int image) {
    return thumbnails.computeIfAbsent(image, number -> read(images.get(number)));
  }

  private static Thumbnail read(Path file) {
    Photo photo;
    try {
      photo = Images.read(file);
    } catch (BadInput e) {
      // Its own frame reports it.
      return new Thumbnail(new double[0], 0);
    }
    Photo small = photo.reduced(Math.max(1, Math.max(photo.width(), photo.height()) / SIDE));
    double[] grey = new double[small.width() * small.height()];
    Arrays.setAll(grey, i -> smoothed(small, i % small.width(), i / small.width()));
    double mean = Arrays.stream(grey).average().orElse(0);
    double deviation =
        1
            + Math.sqrt(
                Arrays.stream(grey).map(level -> Numbers.square(level - mean)).average().orElse(0));
    Arrays.setAll(grey, i -> (grey[i] - mean) / deviation);
    return new Thumbnail(grey, steepness(photo) / deviation);
  }

  /**
   * The fourth-power mean of the steps in green along the rows, which edges decide and not noise.
   */
  private static double steepness(Photo photo) {
    byte[] rgb = photo.rgb();
    double sum = 0;
    for (int i = 4; i < rgb.length; i += 3) {
      sum += Numbers.square(Numbers.square((rgb[i] & 255) - (rgb[i - 3] & 255)));
    }
    return Math.pow(sum / rgb.length, 0.25);
  }

  /** Blur moves light from one cell into the next, so each takes in its neighbours. */
  private static double smoothed(Photo small, int x, int y) {
    double sum = 0;
    for (int dy = -1; dy <= 1; dy++) {
      for (int dx = -1; dx <= 1; dx++) {
        Vec3 colour = small.colour(x + dx, y + dy);
        sum += (colour.x() + colour.y() + colour.z()) / (1 << (Math.abs(dx) + Math.abs(dy)));
      }
    }
    return sum;
  }
}
