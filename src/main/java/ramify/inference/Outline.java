package ramify.inference;

import java.util.ArrayList;
import java.util.List;
import ramify.camera.Camera;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Vec3;
import ramify.vision.BitRaster;
import ramify.vision.Palette;
import ramify.vision.Shade;
import ramify.vision.ViewEvidence;

/** Compares a tree's silhouette in one view with the plant's mask. Not thread-safe. */
public final class Outline {
  /**
   * A point is on the silhouette's edge if nothing covers the place this many pixels outside it.
   */
  private static final double PROBE_PX = 3.5;

  /**
   * A midrib that shows less than this share of its length points at the camera, and has no sides.
   */
  private static final double LEAST_SEEN = 0.3;

  /**
   * An edge's error in pixels, and per pixel of the blade's half-width, for its teeth and waves.
   */
  private static final double EDGE_SIGMA = 1.2;

  private static final double SIGMA_PER_WIDTH = 0.05;

  /**
   * The blend of plant and backdrop is read over this many pixels to either side of the mask's
   * edge.
   */
  private static final int BLEND_PX = 4;

  /**
   * The way from a point of a blade to the outline.
   *
   * @param line 0 for the midrib, 1 for the left edge and 2 for the right
   * @param nx with {@code ny}, the unit direction outwards
   */
  public record Gap(int line, int point, double nx, double ny, double pixels, double sigmaPx) {}

  private final Projector at;
  private final ViewEvidence evidence;
  private final Palette palette;
  private final BitRaster covered;

  public Outline(Camera camera, ViewEvidence evidence, Palette palette) {
    at = new Projector(camera);
    this.evidence = evidence;
    this.palette = palette;
    covered = new BitRaster(camera.lens().width(), camera.lens().height());
  }

  /** Adds a tree, as it stands in this view, to the silhouette. */
  public void cover(CurveTree pose) {
    for (Curve curve : pose.curves()) {
      for (int i = 0; i < curve.points().size(); i++) {
        for (double share : new double[] {0, 0.5}) {
          at.project(curve.points().get(i).towards(curve.points().get(Math.max(0, i - 1)), share));
          covered.disc(
              at.u(), at.v(), Math.min(200, curve.diameterAt(i) * at.pixelsPerMm() / 2) + 1.5);
        }
      }
    }
    pose.leaves().forEach(this::cover);
  }

  /** Adds a blade. */
  public void cover(Leaf leaf) {
    double[][][] lines = project(leaf);
    for (int i = 1; i < leaf.midrib().size(); i++) {
      for (int side = 1; side <= 2; side++) {
        covered.triangle(lines[0][i - 1], lines[0][i], lines[side][i]);
        covered.triangle(lines[0][i - 1], lines[side][i], lines[side][i - 1]);
      }
    }
  }

  /** The silhouette so far. */
  public BitRaster covered() {
    return covered;
  }

  public boolean isPlant(double u, double v) {
    return palette.plant(evidence.shade(u, v)) > 0.5f;
  }

  private double[][][] project(Leaf leaf) {
    double[][][] lines = new double[3][leaf.midrib().size()][];
    for (int i = 0; i < 3 * lines[0].length; i++) {
      at.project((i % 3 == 0 ? leaf.midrib() : i % 3 == 1 ? leaf.left() : leaf.right()).get(i / 3));
      lines[i % 3][i / 3] = new double[] {at.u(), at.v()};
    }
    return lines;
  }

  /**
   * For each cross-section of a blade that has been covered, the gaps at its two outermost points;
   * and the gap at the tip.
   */
  public List<Gap> gaps(Leaf leaf, double reachPx) {
    double[][][] lines = project(leaf);
    List<Vec3> rib = leaf.midrib();
    int last = rib.size() - 1;
    List<Gap> gaps = new ArrayList<>();
    for (int i = 1; i <= last; i++) {
      int next = Math.min(last, i + 1);
      if (!at.project(rib.get(i))
          || at.aim(rib.get(next).minus(rib.get(i - 1)).unit()) < LEAST_SEEN) {
        continue;
      }
      double sigma =
          Numbers.length(
              EDGE_SIGMA,
              SIGMA_PER_WIDTH * leaf.left().get(i).distance(rib.get(i)) * at.pixelsPerMm());
      if (i == last) {
        measure(lines[0][i], new Gap(0, i, at.tx(), at.ty(), 0, 2 * sigma), true, reachPx, gaps);
      }
      for (int sign = -1; sign <= 1; sign += 2) {
        double nx = -sign * at.ty();
        double ny = sign * at.tx();
        int outer = 0;
        for (int line = 1; line < 3; line++) {
          outer =
              (lines[line][i][0] - lines[outer][i][0]) * nx
                          + (lines[line][i][1] - lines[outer][i][1]) * ny
                      > 0
                  ? line
                  : outer;
        }
        measure(lines[outer][i], new Gap(outer, i, nx, ny, 0, sigma), false, reachPx, gaps);
      }
    }
    return gaps;
  }

  /**
   * A tip is {@code pointing}: if the plant goes on beyond its reach and nothing else covers that,
   * it is drawn on.
   */
  private void measure(double[] from, Gap probe, boolean pointing, double reach, List<Gap> into) {
    double u = from[0];
    double v = from[1];
    double nx = probe.nx();
    double ny = probe.ny();
    if (covered.get(u + PROBE_PX * nx, v + PROBE_PX * ny)) {
      return;
    }
    boolean inside = isPlant(u, v);
    for (double way = 1.5; way < reach; way += 1.5) {
      double out = inside ? way : -way;
      // The outline beyond another part of the tree is that part's.
      if (!evidence.lens().contains(u + out * nx, v + out * ny)
          || (inside && way > PROBE_PX && covered.get(u + out * nx, v + out * ny))) {
        return;
      }
      boolean crossed = isPlant(u + out * nx, v + out * ny) != inside;
      // A thin blade may lie wholly outside the point.
      boolean beyond =
          !crossed
              && !inside
              && way < reach / 2
              && isPlant(u + way * nx, v + way * ny)
              && !covered.get(u + way * nx, v + way * ny);
      if (crossed || beyond) {
        double edge = beyond ? way + 1 : out - Math.signum(out) * 0.75;
        into.add(
            new Gap(
                probe.line(),
                probe.point(),
                nx,
                ny,
                edge + sharpened(u + edge * nx, v + edge * ny, nx, ny),
                probe.sigmaPx()));
        return;
      }
    }
    if (inside && pointing) {
      into.add(new Gap(probe.line(), probe.point(), nx, ny, reach / 2, probe.sigmaPx()));
    }
  }

  /**
   * How far beyond the mask's edge the true one lies. A pixel that is only part plant already has a
   * plant's hue, so the edge is found by the blend of the colours.
   */
  private double sharpened(double u, double v, double nx, double ny) {
    Vec3 outer = Shade.colour(evidence.shade(u + BLEND_PX * nx, v + BLEND_PX * ny));
    Vec3 inner = Shade.colour(evidence.shade(u - BLEND_PX * nx, v - BLEND_PX * ny)).minus(outer);
    if (inner.norm() < 15 || !isPlant(u - BLEND_PX * nx, v - BLEND_PX * ny)) {
      return -1;
    }
    double plant = 0;
    for (double k = 0.5 - BLEND_PX; k < BLEND_PX; k++) {
      plant +=
          Numbers.clamp(
              Shade.colour(evidence.shade(u + k * nx, v + k * ny)).minus(outer).dot(inner)
                  / inner.dot(inner),
              0,
              1);
    }
    return plant - BLEND_PX;
  }
}
