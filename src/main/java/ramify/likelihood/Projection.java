package ramify.likelihood;

import java.util.function.IntFunction;
import ramify.camera.Camera;
import ramify.image.PixelGrid;
import ramify.state.Shape;
import ramify.state.Skeleton;
import ramify.tree.Vec3;
import ramify.view.Projector;

/** Every node of the stems as one view sees it. */
final class Projection {
  /** Two lines closer than their mean width plus this many pixels blur into one. */
  private static final double BLUR_PX = 1.5;

  /** Another line is sought within this one's width and so many pixels. */
  private static final int SEARCH_PX = 4;

  /**
   * A node stands for this share of its spacing to either side, so that neighbours overlap a
   * little.
   */
  private static final double REACH = 0.6;

  private final Skeleton skeleton;

  private final float[] us;
  private final float[] vs;
  private final double[] txs;
  private final double[] tys;
  private final double[] spacings;
  private final double[] widths;
  private final PixelGrid grid;

  Projection(Shape shape, IntFunction<Vec3> posed, Camera camera) {
    skeleton = shape.skeleton();
    int size = skeleton.stemNodes();

    us = new float[size];
    vs = new float[size];
    txs = new double[size];
    tys = new double[size];
    spacings = new double[size];
    widths = new double[size];
    Projector at = new Projector(camera);
    for (int node = 0; node < size; node++) {
      at.project(posed.apply(node));
      us[node] = (float) at.u();
      vs[node] = (float) at.v();
      spacings[node] = at.aim(shape.slopes()[node]) * at.pixelsPerMm() * skeleton.span(node) / 2;
      txs[node] = at.tx();
      tys[node] = at.ty();
      widths[node] = skeleton.diameter(node) * at.pixelsPerMm();
    }
    grid = new PixelGrid(camera.lens().width(), camera.lens().height(), us, vs);
  }

  double u(int node) {
    return us[node];
  }

  double v(int node) {
    return vs[node];
  }

  double tx(int node) {
    return txs[node];
  }

  double ty(int node) {
    return tys[node];
  }

  /** The length of curve that a node stands for, in pixels. */
  double spacingPx(int node) {
    return spacings[node];
  }

  double widthPx(int node) {
    return widths[node];
  }

  /**
   * The largest cosine between this curve and another that touches it here, or -1 if it is alone.
   */
  double overlapCosine(int node, int[] buffer) {
    double largest = -1;
    for (int k = grid.near(us[node], vs[node], widths[node] + SEARCH_PX, buffer) - 1; k >= 0; k--) {
      int other = buffer[k];
      if (skeleton.curve(other) != skeleton.curve(node)) {
        double du = us[node] - us[other];
        double dv = vs[node] - vs[other];
        if (Math.abs(du * tys[other] - dv * txs[other])
                < (widths[node] + widths[other]) / 2 + BLUR_PX
            && Math.abs(du * txs[other] + dv * tys[other]) < REACH * spacings[other] + 1) {
          largest = Math.max(largest, Math.abs(txs[node] * txs[other] + tys[node] * tys[other]));
        }
      }
    }
    return largest;
  }
}
