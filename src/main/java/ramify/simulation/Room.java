package ramify.simulation;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.tree.Vec3;

/**
 * What lies behind the plant. It stands still in the image, except that a desk stays in the world
 * when the camera walks.
 */
final class Room {
  private static final Vec3 GREY = new Vec3(1, 1, 1);
  private static final int NOISE_SIDE = 128;

  private final Scenario scenario;
  private final String kind;
  private final long seed;
  private final double potRadius;
  private final float[] noise = new float[NOISE_SIDE * NOISE_SIDE];
  private final BufferedImage still;

  Room(Scenario scenario, Camera first, double potRadius, RandomDraws draws) {
    this.scenario = scenario;
    this.potRadius = potRadius;
    kind =
        !scenario.isVaried()
            ? scenario.backdrop()
            : draws.of(
                scenario.form().equals("roots")
                    ? List.of("backlit", "backlit", "dark", "blue", "silhouette")
                    : List.of(
                        "dark",
                        "dark",
                        "dark",
                        "dark",
                        "bright",
                        "bright",
                        "bright",
                        "blue",
                        "cabin",
                        "cabin",
                        "desk",
                        "desk",
                        "backlit",
                        "silhouette"));
    seed = draws.random().nextLong();
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) draws.normal(1);
    }
    still = kind.equals("desk") ? desk(first) : flat(new RandomDraws(seed));
  }

  String kind() {
    return kind;
  }

  /** Not to be drawn on. */
  BufferedImage seenBy(Camera camera) {
    return kind.equals("desk") && scenario.path().equals("walk") ? desk(camera) : still;
  }

  private BufferedImage flat(RandomDraws draws) {
    boolean varied = scenario.isVaried();
    Vec3 cloth =
        switch (kind) {
          case "dark" ->
              varied
                  ? new Vec3(40, 40, 45)
                      .plus(draws.vector(3))
                      .times(Math.max(0, draws.between(-0.3, 1.8)))
                  : new Vec3(38, 40, 50);
          case "blue" -> new Vec3(38, 95, 175).plus(draws.vector(varied ? 15 : 0));
          case "backlit" -> GREY.times(243);
          case "silhouette" -> Vec3.ZERO;
          default ->
              new Vec3(224, 224, 220)
                  .plus(draws.vector(4))
                  .times(varied ? draws.between(0.65, 1.1) : 1);
        };
    double blotches = Math.min(0.2 * cloth.x(), varied ? draws.between(1, 7) : 4);
    double weave =
        varied && draws.chance(0.4) ? Math.min(0.15 * cloth.x(), draws.between(1, 6)) : 0;
    BufferedImage image =
        picture(
            (x, y) ->
                cloth.plus(
                    blotches * noiseAt(x / 50, y / 130) + weave * noiseAt(x / 3, y / 3), GREY));
    Graphics2D graphics = Scene.canvas(image);
    int width = scenario.width();
    int height = scenario.height();
    for (int i =
            kind.equals("cabin")
                ? draws.count(3, 8)
                : kind.equals("backlit") ? draws.count(0, 2) : 0;
        i > 0;
        i--) {
      graphics.setColor(
          Scene.paint(
              kind.equals("backlit")
                  ? GREY.times(25)
                  : draws.chance(0.2)
                      ? new Vec3(200, 90, 25)
                      : cloth.times(draws.between(0.2, 0.75))));
      graphics.setStroke(new BasicStroke((float) draws.scale(2, width / 35.0)));
      double x = width * draws.between(0, 1);
      double y = height * draws.between(0, 1);
      graphics.draw(
          draws.chance(0.8)
              ? new Line2D.Double(x, 0, x + draws.normal(8), height * draws.between(0.5, 1.3))
              : new Line2D.Double(0, y, width, y + draws.normal(8)));
    }
    int folds = varied && (kind.equals("dark") || kind.equals("blue")) ? draws.count(0, 9) : 0;
    for (int i = 0; i < folds + scenario.cables(); i++) {
      graphics.setColor(
          Scene.paint(i >= folds ? new Vec3(83, 117, 53) : cloth.times(draws.scale(0.7, 1.9))));
      graphics.setStroke(new BasicStroke((float) draws.between(2, i >= folds ? 5 : 12)));
      Path2D path = new Path2D.Double();
      path.moveTo(draws.count(0, width), 0);
      path.quadTo(
          draws.count(0, width),
          height / 2.0,
          draws.count(0, width),
          height * (i >= folds ? 1 : draws.between(0.5, 1)));
      graphics.draw(path);
    }
    graphics.dispose();
    return image;
  }

  /** Grained wood with papers on it, and a mottled wall beyond its edge. */
  private BufferedImage desk(Camera camera) {
    RandomDraws draws = new RandomDraws(seed);
    Vec3 wood = new Vec3(175, 125, 72).plus(draws.vector(9)).times(draws.between(0.6, 1.15));
    Vec3 wall = GREY.times(draws.between(90, 200)).plus(draws.vector(6));
    List<Vec3> papers =
        Stream.generate(() -> GREY.times(draws.between(80, 200)).plus(draws.vector(22)))
            .limit(16)
            .toList();
    double grain = potRadius * draws.scale(0.02, 0.07);
    double contrast = draws.between(0.06, 0.2);
    Vec3 centre = camera.centre();
    return picture(
        (x, y) -> {
          Lens lens = camera.lens();
          Vec3 ray =
              camera
                  .rotation()
                  .transposeTimes(
                      new Vec3((x - lens.cx()) / lens.fx(), (y - lens.cy()) / lens.fy(), 1));
          Vec3 at = centre.plus((-1.3 * potRadius - centre.z()) / Math.min(-1e-6, ray.z()), ray);
          if (at.across(Vec3.Z).norm() > 12 * potRadius) {
            double across = lens.fx() * Math.atan2(ray.x(), ray.y());
            double down = lens.fx() * ray.z();
            return wall.times(
                1
                    + contrast
                        * (0.6 * noiseAt(across / 40, down / 40)
                            + 0.5 * noiseAt(across / 7, down / 7)));
          }
          int cell =
              31 * (int) Math.floor(at.x() / potRadius) + 17 * (int) Math.floor(at.y() / potRadius);
          return Math.floorMod(cell, 23) == 5
              ? papers.get(Math.floorMod(cell, papers.size()))
              : wood.times(
                  1
                      + contrast
                          * (noiseAt((at.x() + 0.3 * at.y()) / grain / 25, at.y() / grain)
                              + 0.4 * noiseAt(at.x() / grain, at.y() / grain)));
        });
  }

  private BufferedImage picture(BiFunction<Double, Double, Vec3> colour) {
    BufferedImage image =
        new BufferedImage(scenario.width(), scenario.height(), BufferedImage.TYPE_3BYTE_BGR);
    byte[] bgr = Appearance.bytes(image);
    for (int y = 0, i = 0; y < scenario.height(); y++) {
      for (int x = 0; x < scenario.width(); x++) {
        Vec3 rgb = colour.apply((double) x, (double) y);
        for (int k = 2; k >= 0; k--) {
          bgr[i++] = (byte) Scene.level(rgb.get(k));
        }
      }
    }
    return image;
  }

  /** Smooth noise of about unit size, that changes over a unit of length. */
  private double noiseAt(double x, double y) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    double upper =
        lattice(column, row) + (x - column) * (lattice(column + 1, row) - lattice(column, row));
    double lower =
        lattice(column, row + 1)
            + (x - column) * (lattice(column + 1, row + 1) - lattice(column, row + 1));
    return upper + (y - row) * (lower - upper);
  }

  private float lattice(int column, int row) {
    return noise[(row & (NOISE_SIDE - 1)) * NOISE_SIDE + (column & (NOISE_SIDE - 1))];
  }
}
