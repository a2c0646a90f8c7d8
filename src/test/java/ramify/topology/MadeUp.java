package ramify.topology;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Turntable;
import ramify.engine.Frame;
import ramify.gp.PlantPrior;
import ramify.inference.Posterior;
import ramify.inference.Snapshot;
import ramify.io.Images;
import ramify.math.Parallel;
import ramify.state.CameraPrior;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.strand.StrandScorer;
import ramify.testing.Fixtures;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/** A made-up scene: rods in space, seen as masks by twelve exact cameras. */
final class MadeUp {
  static final Parallel SERIAL = new Parallel(Runnable::run, 1);
  private final Snapshot views;

  /** Each rod is drawn along its points. */
  @SafeVarargs
  MadeUp(List<Vec3>... rods) {
    Posterior posterior = new Posterior(PlantPrior.DEFAULT, CameraPrior.EXACT, true, SERIAL);
    for (int frame = 0; frame < 12; frame++) {
      Camera camera = camera(frame);
      BufferedImage image = new BufferedImage(400, 400, BufferedImage.TYPE_3BYTE_BGR);
      Graphics2D pen = image.createGraphics();
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      pen.setStroke(new BasicStroke(3));
      for (List<Vec3> rod : rods) {
        Path2D path = new Path2D.Double();
        path.moveTo(camera.project(rod.get(0)).x() + 0.5, camera.project(rod.get(0)).y() + 0.5);
        rod.stream()
            .map(camera::project)
            .forEach(pixel -> path.lineTo(pixel.x() + 0.5, pixel.y() + 0.5));
        pen.draw(path);
      }
      posterior.add(
          new Frame(frame, frame, camera, Images.copyOf(image), true).toView(Fixtures.settings()));
    }
    views = posterior.means();
  }

  /** A pixel is a millimetre at the axis. */
  static Camera camera(int frame) {
    return new Turntable(15, 1000, 1000, 10).camera(frame, 400, 400);
  }

  /** Points a bead's step apart. */
  static List<Vec3> rod(Vec3... corners) {
    return new Polyline(List.of(corners)).resample(3);
  }

  Snapshot posterior() {
    return views;
  }

  /** One that has accepted nothing yet. */
  ScoringViews views() {
    return new ScoringViews(views, 0, SERIAL);
  }

  @SafeVarargs
  final List<Strand> strands(List<Vec3>... rods) {
    List<Strand> strands = new ArrayList<>();
    for (List<Vec3> rod : rods) {
      strands.add(StrandScorer.appraise(views(), rod));
    }
    return strands;
  }
}
