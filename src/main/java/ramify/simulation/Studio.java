package ramify.simulation;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import ramify.camera.Camera;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.vision.Photo;

/**
 * The look of one capture: its colours, its backdrop, the props around the plant, and the sensor.
 */
final class Studio {
  private final Scenario scenario;
  private final long seed;
  private final boolean varied;
  private final Vec3 cloth;
  private final Vec3 stem;
  private final Vec3 leaf;
  private final Vec3 pot;
  private final double exposure;
  private final double softness;
  private final BufferedImage backdrop;

  Studio(Scenario scenario, Random random) {
    this.scenario = scenario;
    seed = random.nextLong();
    varied = scenario.backdrop().equals("any");
    boolean bright = varied ? random.nextInt(4) == 0 : scenario.backdrop().equals("bright");
    cloth =
        bright
            ? new Vec3(222, 226, 228)
            : new Vec3(38, 40, 50).times(varied ? Math.max(0, 1.9 * random.nextDouble() - 0.3) : 1);
    List<Vec3> stems =
        List.of(
            new Vec3(104, 146, 66),
            new Vec3(170, 125, 80),
            new Vec3(190, 215, 150),
            new Vec3(70, 100, 45));
    stem = stems.get(varied ? random.nextInt(stems.size()) : 0).times(bright ? 0.7 : 1);
    leaf = stem.towards(new Vec3(50, 110, 40), 0.6);
    pot = varied ? new Vec3(120, 110, 110).plus(50, Vec3.gaussian(random)) : new Vec3(128, 72, 50);
    exposure = varied ? 0.5 + 0.8 * random.nextDouble() : 1;
    softness = varied ? 0.3 * random.nextDouble() : 0.15;
    backdrop = paintBackdrop(random);
  }

  /** The plant with its leaves, flowers, pot and props, as one camera sees them. */
  Scene arrange(Camera camera, CurveTree pose, List<Plant.Leaf> leaves) {
    Scene scene = new Scene(camera);
    Random random = new Random(seed);
    double mottling = varied ? 0.08 * Math.pow(random.nextDouble(), 2) : 0.01;
    for (Curve curve : pose.curves()) {
      double shade = 1 + (varied ? 0.22 : 0.06) * random.nextGaussian();
      List<Vec3> points = curve.points();
      for (int i = 1; i < points.size(); i++) {
        shade += mottling * random.nextGaussian() + 0.05 * (1 - shade);
        scene.rod(points.get(i - 1), points.get(i), curve.diameterAt(i), stem.times(shade), true);
      }
      Vec3 tip = points.get(points.size() - 1);
      if (points.size() > 16 && scenario.leaves() > 0) {
        scene.rod(
            tip.plus(Vec3.Z), tip.plus(Vec3.Z).plus(Vec3.X), 2.6, new Vec3(235, 235, 220), false);
      }
    }
    for (Plant.Leaf blade : leaves) {
      Vec3 base = pose.curve(blade.curve()).points().get(blade.point());
      List<Vec3> outline = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        double share = i < 10 ? i / 10.0 : 2 - i / 10.0;
        outline.add(
            base.plus(share, blade.along()).plus(Math.sin(Math.PI * i / 10), blade.across()));
      }
      scene.face(outline, leaf.times(0.7 + 0.6 * random.nextDouble()), blade.point() == 0 ? 20 : 0);
    }
    addProps(scene, random);
    return scene;
  }

  private void addProps(Scene scene, Random random) {
    List<Vec3> rim = new ArrayList<>();
    for (int side = 0; side < 4; side++) {
      Vec3 a = Mat3.rotation(Vec3.Z.times(side * Math.PI / 2)).times(new Vec3(36, 36, 0));
      Vec3 b = Vec3.Z.cross(a);
      rim.add(a);
      scene.face(
          List.of(a, b, b.times(0.75).plus(-65, Vec3.Z), a.times(0.75).plus(-65, Vec3.Z)),
          pot.times(0.8 + 0.1 * side),
          200);
    }
    scene.face(rim, new Vec3(52, 40, 28), 120);
    if (scenario.stake()) {
      scene.rod(new Vec3(20, -14, 0), new Vec3(20, -14, 300), 3.5, new Vec3(186, 146, 96), false);
    }
    if (varied && random.nextBoolean()) {
      scene.face(
          rim.stream().map(p -> p.times(4).plus(-65, Vec3.Z)).toList(),
          new Vec3(240, 240, 240),
          900);
      for (int i = 0; i < 14; i++) {
        Vec3 middle = flat(random, 55).plus(-65, Vec3.Z);
        scene.face(
            List.of(
                middle.plus(flat(random, 14)),
                middle.plus(flat(random, 14)),
                middle.plus(flat(random, 14))),
            new Vec3(200, 70, 45),
            600);
      }
    }
  }

  /** Paints the scene on the backdrop, then adds the lens's blur and the sensor's noise. */
  Photo photograph(Scene scene, int frame) {
    BufferedImage image = blank();
    backdrop.copyData(image.getRaster());
    scene.paintOn(image, false);
    byte[] sharp = bytes(image);
    byte[] out = sharp.clone();
    SplittableRandom random = new SplittableRandom(seed + frame);
    int row = 3 * scenario.width();
    for (int i = row; i < sharp.length - row; i++) {
      double around =
          (sharp[i - 3] & 255)
              + (sharp[i + 3] & 255)
              + (sharp[i - row] & 255)
              + (sharp[i + row] & 255);
      // The difference of two uniform draws has a variance of 1/6, and is cheaper than a normal
      // one.
      double first = random.nextDouble();
      double grain = scenario.noise() * Math.sqrt(6) * (first - random.nextDouble());
      out[i] =
          (byte)
              Scene.level(
                  exposure * ((sharp[i] & 255) + softness * (around / 2 - 2 * (sharp[i] & 255)))
                      + grain);
    }
    return new Photo(scenario.width(), scenario.height(), out);
  }

  Photo mask(Scene scene) {
    BufferedImage image = blank();
    scene.paintOn(image, true);
    return new Photo(scenario.width(), scenario.height(), bytes(image));
  }

  private BufferedImage paintBackdrop(Random random) {
    BufferedImage image = blank();
    Graphics2D graphics = Scene.canvas(image);
    int width = scenario.width();
    int height = scenario.height();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(
        blotches(random, 30, 10, cloth, Math.min(5, cloth.x() / 5)),
        -1,
        -1,
        width + 2,
        height + 2,
        null);
    for (int i = 0; varied && i < 5; i++) {
      // Woven cloth and equipment: the texture of a real cabinet.
      int grain = 2 + random.nextInt(5);
      int side = 60 + random.nextInt(300);
      graphics.drawImage(
          blotches(
              random,
              side / grain,
              side / grain,
              cloth.times(0.5 + 1.2 * random.nextDouble()),
              14 * random.nextDouble()),
          random.nextInt(width),
          random.nextInt(height),
          side,
          side,
          null);
    }
    if (varied && random.nextBoolean()) {
      // A sheet of paper or a dark table, which the lower stems cross.
      graphics.setColor(
          Scene.paint(cloth.x() > 128 ? new Vec3(45, 45, 50) : new Vec3(250, 250, 250)));
      int top = height * (35 + random.nextInt(25)) / 100;
      graphics.fillPolygon(
          new int[] {width / 5, 4 * width / 5, width, 0},
          new int[] {top, top + random.nextInt(height / 10), height * 4 / 5, height * 4 / 5},
          4);
    }
    for (int i = 0; i < scenario.cables() + (varied ? 10 : 0); i++) {
      boolean cable = i < scenario.cables();
      graphics.setColor(
          Scene.paint(
              cable ? stem.times(0.8) : cloth.plus(7 * random.nextGaussian(), new Vec3(1, 1, 1))));
      graphics.setStroke(new BasicStroke(2 + (cable ? 3 : 12) * random.nextFloat()));
      Path2D path = new Path2D.Double();
      path.moveTo(random.nextInt(width), 0);
      path.quadTo(random.nextInt(width), height / 2.0, random.nextInt(width), height);
      graphics.draw(path);
    }
    graphics.dispose();
    return image;
  }

  private static BufferedImage blotches(
      Random random, int columns, int rows, Vec3 colour, double deviation) {
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < columns * rows; i++) {
      image.setRGB(
          i % columns,
          i / columns,
          Scene.paint(colour.plus(deviation * random.nextGaussian(), new Vec3(1, 1, 1))).getRGB());
    }
    return image;
  }

  private static Vec3 flat(Random random, double deviation) {
    return Vec3.gaussian(random).across(Vec3.Z).times(deviation);
  }

  private BufferedImage blank() {
    return new BufferedImage(scenario.width(), scenario.height(), BufferedImage.TYPE_3BYTE_BGR);
  }

  private static byte[] bytes(BufferedImage image) {
    return ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
  }
}
