package ramify.strand;

import java.util.List;
import ramify.camera.Camera;
import ramify.image.BitRaster;
import ramify.inference.Snapshot;
import ramify.inference.SwayField;
import ramify.math.Numbers;
import ramify.view.Projector;
import ramify.vision.ViewEvidence;

/**
 * One view during a revision: its corrected camera, its evidence, and the raster of the curves
 * accepted so far.
 */
public final class ScoringView {
  /** A curve claims the pixels within its half width and this blur. */
  private static final double BLUR_PX = 1.6;

  /** The way between two beads is drawn in at most so many discs. */
  private static final int MOST_DISCS = 16;

  private final Snapshot.Posed posed;
  private final Projector projector;
  private final BitRaster claimed;

  ScoringView(Snapshot.Posed view) {
    posed = view;
    projector = new Projector(view.working());
    claimed = new BitRaster(view.working().lens().width(), view.working().lens().height());
  }

  public Snapshot.Posed posed() {
    return posed;
  }

  Camera camera() {
    return posed.working();
  }

  public ViewEvidence evidence() {
    return posed.view().evidence();
  }

  /** A projector of this view's own, for one thread. */
  public Projector newProjector() {
    return new Projector(camera());
  }

  /** Whether a curve already explains this pixel. No other curve can then gain or lose by it. */
  public boolean isClaimed(double u, double v) {
    return claimed.get(u, v);
  }

  /** Rasterises a strand, given the node of the sway field that each bead follows. */
  void claim(List<Bead> beads, SwayField field) {
    double lastU = 0;
    double lastV = 0;
    for (int i = 0; i < beads.size(); i++) {
      Bead bead = beads.get(i);
      projector.project(bead.position().plus(field.displacement(bead.swayNode(), posed)));
      double radius = bead.diameter() * projector.pixelsPerMm() / 2 + BLUR_PX;
      int steps =
          i == 0
              ? 0
              : (int)
                  Math.min(
                      MOST_DISCS,
                      1 + Numbers.length(projector.u() - lastU, projector.v() - lastV) / 2);
      for (int k = 1; k <= steps; k++) {
        claimed.disc(
            lastU + (projector.u() - lastU) * k / steps,
            lastV + (projector.v() - lastV) * k / steps,
            radius);
      }
      lastU = projector.u();
      lastV = projector.v();
    }
  }
}
