package ramify.math;

/** A grid of cells, numbered row by row, whose centres are at whole coordinates. */
public record Raster(int columns, int rows) {
  /** Takes a run of cells in one row, with both ends. */
  @FunctionalInterface
  public interface Run {
    void take(int first, int last);
  }

  /** Fills a polygon, in each row from its first crossing to its last. */
  public void fill(double[] xs, double[] ys, int[] corners, Run run) {
    double top = Double.MAX_VALUE;
    double bottom = -Double.MAX_VALUE;
    for (int corner : corners) {
      top = Math.min(top, ys[corner]);
      bottom = Math.max(bottom, ys[corner]);
    }
    for (int row = (int) Math.max(0, Math.ceil(top)); row <= bottom && row < rows; row++) {
      double left = Double.MAX_VALUE;
      double right = -1;
      int from = corners[corners.length - 1];
      for (int to : corners) {
        if ((ys[from] <= row) != (ys[to] <= row)) {
          double x = xs[from] + (xs[to] - xs[from]) * (row - ys[from]) / (ys[to] - ys[from]);
          left = x < left ? x : left;
          right = x > right ? x : right;
        }
        from = to;
      }
      if (right >= 0 && left < columns) {
        run.take(
            row * columns + (int) Math.max(0, Math.ceil(left)),
            row * columns + (int) Math.min(columns - 1, right));
      }
    }
  }

  /** Fills a piece of a thick line. It reaches back over the last, so that a bend leaves no gap. */
  public void stroke(double fromX, double fromY, double toX, double toY, double radius, Run run) {
    double length = Numbers.length(toX - fromX, toY - fromY) + Numbers.TINY;
    double nx = (fromY - toY) * radius / length;
    double ny = (toX - fromX) * radius / length;
    double x = fromX - ny / 2;
    double y = fromY + nx / 2;
    fill(
        new double[] {x + nx, toX + nx, toX - nx, x - nx},
        new double[] {y + ny, toY + ny, toY - ny, y - ny},
        new int[] {0, 1, 2, 3},
        run);
  }
}
