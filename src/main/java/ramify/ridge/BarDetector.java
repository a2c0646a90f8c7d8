package ramify.ridge;

import java.util.ArrayList;
import java.util.List;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.ridge.Edges.Edge;
import ramify.tree.Vec3;

/**
 * Finds wide lines as pairs of parallel edges, after the stroke width transform (Epshtein, Ofek and
 * Wexler, 2010). A pair needs no backdrop: a stem may have a leaf on one side and the wall on the
 * other.
 *
 * <p>From each edge, a ray runs to the first edge that is about as strong. So a stem against a pole
 * gives three bars, each alone and both together, and the other views choose.
 */
final class BarDetector {
  /** Narrower lines blur their own edges together, in pixels of the photograph. */
  private static final double NARROWEST_PX = 6;

  /** The widest bar, as a share of the image's longer side. */
  private static final double WIDEST = 0.11;

  /** An edge with this share of the ray's own strength ends it. */
  private static final float STOPPING = 0.75f;

  /** The two edges differ in direction by less than 21°. */
  private static final double LEAST_COSINE = 0.93;

  /** The colours beside a bar are read so many pixels beyond its edges. */
  private static final double BESIDE_PX = 2.5;

  /** Puts an edge's step over the faintest on the scale of a ridge's ratio of signal to noise. */
  private static final int SIGNAL_PER_STEP = 4;

  private final Photo photo;
  private final Vec3 backdrop;
  private final Edges edges;
  private final int reach;
  private final List<Ridge> bars = new ArrayList<>();

  private BarDetector(Photo photo, Saliency saliency) {
    this.photo = photo;
    backdrop = saliency.mainColour();
    edges = new Edges(photo, saliency);
    reach = (int) (WIDEST * Math.max(photo.width(), photo.height()) / 2);
  }

  static List<Ridge> detect(Photo photo, Saliency saliency) {
    BarDetector detector = new BarDetector(photo, saliency);
    for (Edge edge : detector.edges.all()) {
      detector.cast(edge, edge.nx(), edge.ny());
      detector.cast(edge, -edge.nx(), -edge.ny());
    }
    return detector.bars;
  }

  private void cast(Edge from, float dx, float dy) {
    float inner = 0;
    for (int t = 1; t < reach && edges.contains(from.x() + t * dx, from.y() + t * dy); t++) {
      Edge met = edges.at(from.x() + t * dx, from.y() + t * dy);
      if (met == null || (met.x() - from.x()) * dx + (met.y() - from.y()) * dy < 1) {
        continue;
      }
      if (met.step() >= STOPPING * from.step()) {
        // The weaker edge of a pair reports it.
        if (met.step() >= from.step()) {
          pair(from, dx, dy, met, inner / from.step());
        }
        return;
      }
      inner = Math.max(inner, met.step());
    }
  }

  private void pair(Edge from, double dx, double dy, Edge to, double inner) {
    double cosine = dx * to.nx() + dy * to.ny();
    if (Math.abs(cosine) < LEAST_COSINE) {
      return;
    }
    double nx = dx + Math.signum(cosine) * to.nx();
    double ny = dy + Math.signum(cosine) * to.ny();
    double norm = Numbers.length(nx, ny);
    nx /= norm;
    ny /= norm;
    double half = (to.x() - from.x()) * nx + (to.y() - from.y()) * ny;
    double x = 2 * from.x() + 0.5 + half * nx;
    double y = 2 * from.y() + 0.5 + half * ny;
    if (2 * half < NARROWEST_PX) {
      return;
    }
    Vec3 centre = photo.colour(x, y);
    Vec3 behind = photo.colour(x - (half + BESIDE_PX) * nx, y - (half + BESIDE_PX) * ny);
    Vec3 ahead = photo.colour(x + (half + BESIDE_PX) * nx, y + (half + BESIDE_PX) * ny);
    boolean gap =
        2 * Contrast.between(centre, backdrop)
            < Math.min(Contrast.between(behind, backdrop), Contrast.between(ahead, backdrop));
    if (!gap) {
      double one = 1 + Contrast.between(centre, behind);
      double other = 1 + Contrast.between(centre, ahead);
      double far = Math.max(one, other);
      bars.add(
          new Ridge(
              x,
              y,
              -ny,
              nx,
              2 * half,
              far,
              Math.min(one, other),
              far,
              Math.sqrt(Math.max(0, 1 - cosine * cosine)),
              SIGNAL_PER_STEP * from.step() / edges.faintest(),
              inner));
    }
  }
}
