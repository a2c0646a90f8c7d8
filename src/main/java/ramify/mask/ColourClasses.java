package ramify.mask;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ramify.image.Shade;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * A capture's shades, grouped into few classes by leader clustering. The commonest shade leads the
 * first class, and each shade that is far from all leaders starts another. So a rare colour gets a
 * class of its own, whatever the lamps and the white balance are.
 */
public final class ColourClasses {
  private static final int MOST = 250;

  /** A class's radius in {@link #place}'s units. It grows by the factor until the classes fit. */
  private static final double RADIUS = 0.75;

  private static final double WIDENING = 1.2;

  /** Shading changes the lightness and not the hue, so a step in hue counts for more. */
  private static final double HUE_WEIGHT = 2.2;

  /** Classes are neighbours within so many radii. */
  private static final double NEIGHBOURING = 1.5;

  /** A shade leads a class only with this share of the samples. */
  private static final double RAREST = 1e-5;

  /** Added to each level, so that the noise of black does not grow under the root. */
  private static final int DARK = 8;

  private final List<Integer> leaders;
  private final Vec3[] places;
  private final double radius;

  /** One more than each shade's class, or 0 until it is asked for. A race writes equal values. */
  private final byte[] classes = new byte[Shade.COUNT];

  /** Groups the shades of some views. */
  public ColourClasses(List<ShadeImage> views) {
    int[] counts = new int[Shade.COUNT];
    views.forEach(view -> view.count(counts));
    double least = RAREST * IntStream.of(counts).asLongStream().sum();
    List<Integer> common =
        IntStream.range(0, Shade.COUNT)
            .filter(shade -> counts[shade] > least)
            .boxed()
            .sorted(Comparator.comparingInt(shade -> -counts[shade]))
            .toList();
    double tried = RADIUS;
    List<Integer> found = leaders(common, tried);
    while (found.size() > MOST) {
      tried *= WIDENING;
      found = leaders(common, tried);
    }
    leaders = found;
    places = found.stream().map(ColourClasses::place).toArray(Vec3[]::new);
    radius = tried;
  }

  private static List<Integer> leaders(List<Integer> shades, double radius) {
    List<Integer> leaders = new ArrayList<>();
    Vec3[] places = new Vec3[MOST + 1];
    for (int i = 0; i < shades.size() && leaders.size() <= MOST; i++) {
      Vec3 place = place(shades.get(i));
      if (i == 0 || place.distance(places[nearest(place, places, leaders.size())]) > radius) {
        places[leaders.size()] = place;
        leaders.add(shades.get(i));
      }
    }
    return leaders;
  }

  /** Among the first so many places. */
  private static int nearest(Vec3 place, Vec3[] places, int count) {
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      double squared =
          Numbers.square(place.x() - places[i].x())
              + Numbers.square(place.y() - places[i].y())
              + Numbers.square(place.z() - places[i].z());
      if (squared < least) {
        least = squared;
        best = i;
      }
    }
    return best;
  }

  /** Lightness and two hues, from the square roots of the levels, in which noise is about even. */
  private static Vec3 place(int shade) {
    Vec3 rgb = Shade.colour(shade);
    double red = Math.sqrt(Math.max(0, rgb.x()) + DARK);
    double green = Math.sqrt(Math.max(0, rgb.y()) + DARK);
    double blue = Math.sqrt(Math.max(0, rgb.z()) + DARK);
    return new Vec3(
        (red + green + blue) / 3,
        HUE_WEIGHT * (green - red) / Math.sqrt(2),
        HUE_WEIGHT * (red + green - 2 * blue) / Math.sqrt(6));
  }

  public int size() {
    return leaders.size();
  }

  /** The class whose leader is nearest. */
  public int of(int shade) {
    int known = Byte.toUnsignedInt(classes[shade]);
    return known > 0 ? known - 1 : find(shade);
  }

  private int find(int shade) {
    int best = nearest(place(shade), places, places.length);
    classes[shade] = (byte) (best + 1);
    return best;
  }

  /** The shade that leads a class. */
  public int leader(int number) {
    return leaders.get(number);
  }

  /** The distance between two classes in hue, with a share of that in lightness. */
  public double unlikeness(int one, int other, double lightness) {
    Vec3 step = places[one].minus(places[other]);
    return new Vec3(step.x() * lightness, step.y(), step.z()).norm();
  }

  /** Whether noise, or a flicker of the light, can take a pixel from one class to the other. */
  public boolean areNeighbours(int one, int other) {
    return places[one].distance(places[other]) < NEIGHBOURING * radius;
  }
}
