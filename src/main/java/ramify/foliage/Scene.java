package ramify.foliage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.blade.Blade;
import ramify.blade.BladeSmoother;
import ramify.blade.Coverage;
import ramify.blade.EdgeGaps;
import ramify.mask.Contour;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.volume.Hull;

/**
 * All organs, drawn into the views' masks. Its score is the plant that they cover less the backdrop
 * that they cover, in square pixels of the mean view. Not thread-safe.
 */
final class Scene {
  private static final int MOST_VIEWS = 16;

  /** Each step goes as far as the mask says that the outline is, so a few reach it. */
  private static final int STEPS_TO_OUTLINE = 6;

  /** The scale of the gaps in each step of a fit, in pixels. */
  private static final double[] FIT_SCALES_PX = {8, 8, 6, 5, 4, 4, 3, 3};

  /** Overlaps only widen a stem's image, so its width is this low quantile over the views. */
  private static final double CLEAR_SHARE = 0.35;

  /**
   * A tip that is followed may be this far from the plant, in pixels, until its swing is fitted.
   */
  private static final double NEAR_PX = 1.5;

  /** An organ's cells in each view, and its part of the measured surface. */
  record Footprint(List<int[]> cells, ReliefCover.Footprint surface) {}

  private final Hull hull;
  private final ReliefCover relief;
  private final List<Integer> views;
  private final List<Coverage> covers = new ArrayList<>();
  private final List<Contour> contours;
  private final List<Projector> projectors = new ArrayList<>();

  Scene(Hull hull) {
    this.hull = hull;
    relief = new ReliefCover(hull);
    views = Numbers.spread(IntStream.range(0, hull.views().size()).boxed().toList(), MOST_VIEWS);
    for (int view : views) {
      covers.add(new Coverage(hull.views().camera(view), hull.masks().get(view), hull.ground()));
      projectors.add(new Projector(hull.views().camera(view)));
    }
    contours = hull.views().parallel().map(views, view -> new Contour(hull.masks().get(view)));
  }

  /** A length in pixels, at the axis. */
  double pixels(double mm) {
    return mm / hull.views().mmPerPixel();
  }

  Footprint of(Blade blade, Swing swing) {
    List<Vec3[]> sway = sway(blade);
    return new Footprint(
        inEachView(i -> covers.get(i).of(posed(blade, sway, swing, i))), relief.of(blade));
  }

  /** Each view has its own coverage and projector, so the views can be worked on side by side. */
  private <R> List<R> inEachView(IntFunction<R> work) {
    return parallel().map(IntStream.range(0, views.size()).boxed().toList(), work::apply);
  }

  Parallel parallel() {
    return hull.views().parallel();
  }

  private Blade posed(Blade blade, List<Vec3[]> sway, Swing swing, int i) {
    return blade.moved(at -> sway.get(at)[views.get(i)].plus(swing.at(i, at, blade.stations())));
  }

  /** Of a tube. */
  Footprint of(List<Vec3> points, List<Double> diameters) {
    return of(points, diameters, new Swing(views()));
  }

  /** Of a tube that swings as a blade does. */
  Footprint of(List<Vec3> points, List<Double> diameters, Swing swing) {
    List<Vec3[]> sway = points.stream().map(hull.views()::sway).toList();
    List<int[]> cells = new ArrayList<>();
    for (int i = 0; i < views.size(); i++) {
      int view = i;
      cells.add(
          covers
              .get(i)
              .of(
                  IntStream.range(0, points.size())
                      .mapToObj(
                          k ->
                              points
                                  .get(k)
                                  .plus(sway.get(k)[views.get(view)])
                                  .plus(swing.at(view, k, points.size())))
                      .toList(),
                  diameters));
    }
    return new Footprint(cells, relief.of(points, diameters));
  }

  private List<Vec3[]> sway(Blade blade) {
    return IntStream.range(0, blade.stations())
        .mapToObj(station -> hull.views().sway(blade.midrib(station)))
        .toList();
  }

  /** Draws an organ, and returns the change of the score. */
  double draw(Footprint organ) {
    return add(organ, 1);
  }

  /** Takes away an organ that was drawn, and returns the change of the score. */
  double erase(Footprint organ) {
    return add(organ, -1);
  }

  /** What an organ would add to the score. */
  double gain(Footprint organ) {
    draw(organ);
    return -erase(organ);
  }

  /** The part of that gain that comes from the measured surface. */
  double gainOnSurface(Footprint organ) {
    relief.add(organ.surface(), 1);
    return -relief.add(organ.surface(), -1);
  }

  /** The share of a drawn organ's image that it alone explains. */
  double ownShare(Footprint organ) {
    double own = -erase(organ) - gainOnSurface(organ);
    draw(organ);
    return own / (area(organ) + 1);
  }

  private double add(Footprint organ, int step) {
    double change = 0;
    for (int i = 0; i < covers.size(); i++) {
      change += covers.get(i).add(organ.cells().get(i), step);
    }
    return change / covers.size() + relief.add(organ.surface(), step);
  }

  /** Fits a blade that is not drawn, and its swing, to what the other organs leave. */
  Blade fit(Blade start, Blade proposed, Swing swing) {
    Blade blade = start;
    List<Vec3[]> sway = sway(start);
    for (double scalePx : FIT_SCALES_PX) {
      BladeSmoother smoother = new BladeSmoother(blade, proposed);
      Blade now = blade;
      for (List<Swing.Pull> pulls :
          inEachView(
              i -> swing.absorb(i, proposed, pulls(posed(now, sway, swing, i), i, scalePx)))) {
        for (Swing.Pull pull : pulls) {
          smoother.observe(pull.vertex(), pull.gradient(), pull.pixels(), pull.precision());
        }
      }
      hull.masking().relief().observe(blade, smoother);
      blade = smoother.solve();
    }
    return blade;
  }

  private List<Swing.Pull> pulls(Blade posed, int i, double scalePx) {
    Projector at = projectors.get(i);
    List<Swing.Pull> pulls = new ArrayList<>();
    for (EdgeGaps.Gap gap : EdgeGaps.of(posed, covers.get(i), contours.get(i), scalePx)) {
      at.project(posed.vertex(gap.vertex()));
      pulls.add(
          new Swing.Pull(
              gap.vertex(), at.gradient(gap.nx(), gap.ny()), gap.pixels(), gap.precision()));
    }
    return pulls;
  }

  /** Of the round stem that the masks have room for at a place, in mm. */
  double diameter(Vec3 place, Vec3 direction) {
    Vec3[] sway = hull.views().sway(place);
    double[] widths = new double[views.size()];
    for (int i = 0; i < widths.length; i++) {
      Projector at = projectors.get(i);
      at.project(place.plus(sway[views.get(i)]));
      at.aim(direction);
      double chord = toOutline(mask(i), at, 1) + toOutline(mask(i), at, -1);
      widths[i] = Math.max(Mask.CELL, chord) / at.pixelsPerMm();
    }
    return Numbers.quantile(widths, widths.length, CLEAR_SHARE);
  }

  /** The way across the direction that was aimed at, to one side, until it leaves the plant. */
  private static double toOutline(Mask mask, Projector at, int side) {
    double way = 0;
    for (int step = 0; step < STEPS_TO_OUTLINE; step++) {
      double inside = -mask.distance(at.u() - side * way * at.ty(), at.v() + side * way * at.tx());
      way += Math.max(inside, step == 0 ? 0 : -1);
    }
    return way;
  }

  /** The scene's shares, given its blades and the length of the lines beside them. */
  Cover cover(List<Footprint> blades, double linesMm) {
    return CoverCounts.cover(inEachView(i -> counts(blades, i)), pixels(linesMm), hull.leftOut());
  }

  private CoverCounts counts(List<Footprint> blades, int i) {
    BitSet onBlades = new BitSet();
    for (Footprint blade : blades) {
      for (int cell : blade.cells().get(i)) {
        onBlades.set(cell);
      }
    }
    return new CoverCounts(
        mask(i),
        covers.get(i),
        onBlades,
        hull.ground().aboutFoot(hull.views().camera(views.get(i)), mask(i)));
  }

  /** The area of a footprint in the mean view, in square pixels. */
  double area(Footprint organ) {
    return Mask.CELL
        * Mask.CELL
        * organ.cells().stream().mapToInt(cells -> cells.length).average().orElse(0);
  }

  /** The share of a footprint that is outside the masks. */
  double spill(Footprint organ) {
    double outside = 0;
    for (int i = 0; i < views.size(); i++) {
      Mask mask = mask(i);
      outside += IntStream.of(organ.cells().get(i)).filter(cell -> !mask.isPlant(cell)).count();
    }
    return Mask.CELL * Mask.CELL * outside / views.size() / (area(organ) + 1);
  }

  boolean hasSurface() {
    return hull.masking().relief().size() > 0;
  }

  int views() {
    return views.size();
  }

  /** Whether a place is on plant that no organ covers, in so great a share of the views. */
  boolean isBare(Vec3 place, double share) {
    Vec3[] sway = hull.views().sway(place);
    int most = views.size();
    for (int i = 0; i < views.size() && most / (double) views.size() >= share; i++) {
      Projector at = projectors.get(i);
      boolean inFrame = at.project(place.plus(sway[views.get(i)]));
      int cell = mask(i).cell(at.u(), at.v());
      most -= inFrame && !covers.get(i).covers(cell) && mask(i).isPlant(cell) ? 0 : 1;
    }
    return most / (double) views.size() >= share;
  }

  /**
   * The share of the views with uncovered plant about a place at a blade's tip, less the share with
   * none and no organ either.
   */
  double support(Vec3 place, Blade blade, Swing swing) {
    int last = blade.stations() - 1;
    Vec3[] sway = hull.views().sway(blade.midrib(last));
    int votes = 0;
    for (int i = 0; i < views.size(); i++) {
      Projector at = projectors.get(i);
      if (at.project(place.plus(sway[views.get(i)]).plus(swing.at(i, last, last + 1)))
          && !covers.get(i).covers(at.u(), at.v())) {
        votes += mask(i).distance(at.u(), at.v()) < NEAR_PX ? 1 : -1;
      }
    }
    return votes / (double) views.size();
  }

  private Mask mask(int i) {
    return hull.masks().get(views.get(i));
  }
}
