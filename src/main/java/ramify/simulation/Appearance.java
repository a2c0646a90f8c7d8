package ramify.simulation;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;
import java.util.SplittableRandom;
import ramify.camera.Camera;
import ramify.image.Photo;
import ramify.simulation.Scene.Paint;
import ramify.simulation.Scene.Part;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/** The look of one capture: the plant's colours, the light and the sensor. */
final class Appearance {
  private static final Vec3 LIGHT = new Vec3(-0.3, -0.8, -0.5).unit();
  private static final List<Vec3> GREENS =
      List.of(
          new Vec3(104, 146, 66),
          new Vec3(190, 215, 150),
          new Vec3(70, 105, 45),
          new Vec3(125, 140, 60),
          new Vec3(110, 112, 90));
  private static final List<Vec3> BROWNS =
      List.of(
          new Vec3(170, 125, 80),
          new Vec3(105, 72, 45),
          new Vec3(120, 110, 100),
          new Vec3(115, 65, 70),
          new Vec3(205, 190, 150));

  /**
   * The sensor's noise is read from a table of this many draws, which is far cheaper than drawing.
   */
  private static final int GRAINS = 1 << 16;

  private final Scenario scenario;
  private final Room room;
  private final Props props;
  private final long seed;
  private final Vec3 stem;
  private final Vec3 leaf;
  private final float exposure;
  private final float softness;
  private final int blurs;
  private final float[] grains = new float[GRAINS];

  Appearance(Scenario scenario, Room room, Props props, RandomDraws draws) {
    this.scenario = scenario;
    this.room = room;
    this.props = props;
    seed = draws.random().nextLong();
    boolean varied = scenario.isVaried();
    boolean woody = scenario.form().equals("woody") || scenario.form().equals("roots");
    boolean bright = room.kind().equals("bright") || room.kind().equals("cabin");
    double light =
        room.kind().equals("backlit")
            ? draws.between(0.1, 0.35)
            : !bright ? 1 : varied ? draws.scale(0.2, 0.8) : 0.7;
    Vec3 own =
        !varied
            ? (woody ? BROWNS.get(1) : GREENS.get(0))
            : draws
                .of(
                    scenario.form().equals("roots") || draws.chance(woody ? 0.8 : 0.2)
                        ? BROWNS
                        : GREENS)
                .plus(draws.vector(6));
    stem = own.times(light);
    leaf =
        own.towards(
                varied && draws.chance(0.4) ? new Vec3(80, 98, 66) : new Vec3(50, 110, 40),
                varied ? draws.between(0.25, 1) : 0.6)
            .times(light * (varied ? draws.scale(0.65, 1.25) : 1));
    boolean lit = varied && !room.kind().equals("silhouette");
    exposure = lit ? (float) draws.between(0.6, 1.3) : 1;
    softness = varied ? (float) draws.between(0, 0.4) : 0.15f;
    blurs = varied && draws.chance(0.4) ? draws.count(2, 3) : 1;
    for (int i = 0; i < GRAINS && !room.kind().equals("silhouette"); i++) {
      grains[i] = (float) draws.normal(scenario.noise());
    }
  }

  /** The plant with its flowers and props, as one camera sees them. */
  private Scene arrange(Camera camera, CurveTree pose) {
    Scene scene = new Scene(camera);
    RandomDraws draws = new RandomDraws(seed);
    boolean varied = scenario.isVaried();
    double mottling = varied ? draws.scale(0.003, 0.06) : 0.01;
    double sheen = scenario.isPapers() ? 0 : draws.between(0.02, 0.2);
    int buds =
        scenario.form().equals("rosette") && scenario.leaves() > 0
            ? (varied ? draws.count(0, 5) : 1)
            : 0;
    // Young, thin parts are often paler than old ones.
    double paling = varied ? Math.max(0, draws.between(-0.2, 0.4)) : 0;
    // Few stems are quite round, and a cereal's is a flattened roll of sheaths.
    double flattening =
        varied ? draws.between(0, scenario.form().equals("cereal") ? 0.3 : 0.08) : 0;
    double breadth =
        1
            + flattening
                * Math.cos(2 * Math.atan2(camera.forward().y(), camera.forward().x()) + seed % 7);
    Vec3 pod = varied ? stem.plus(draws.between(0, 1), new Vec3(35, 35, -10)) : stem;
    for (Curve curve : pose.curves()) {
      double shade =
          (1 + draws.normal(varied ? 0.12 : 0.06))
              * Math.pow(pose.curves().get(0).diameterAt(0) / curve.diameterAt(0), paling);
      List<Vec3> points = curve.points();
      for (int i = 1; i < points.size(); i++) {
        shade += draws.normal(mottling) + 0.05 * (1 - shade);
        scene.rod(
            points.get(i - 1),
            points.get(i),
            breadth * curve.diameterAt(i),
            (curve.kind() == Kind.FRUIT ? pod : stem).times(shade),
            sheen,
            Part.STEM);
      }
      for (int i = 0; i < buds && points.size() > 16; i++) {
        Vec3 bud = points.get(points.size() - 1).plus(Vec3.Z).plus(draws.vector(i == 0 ? 0 : 2.5));
        scene.rod(bud, bud.plus(Vec3.X), 2.6, new Vec3(235, 235, 220), 0, Part.OTHER);
      }
    }
    double relief = draws.between(0.1, 0.5);
    double vein = varied && draws.chance(0.5) ? draws.between(1.1, 1.6) : 0;
    pose.leaves()
        .forEach(
            blade ->
                addBlade(
                    scene, camera, blade, leaf.times(draws.between(0.75, 1.25)), relief, vein));
    props.addTo(scene);
    return scene;
  }

  /**
   * Each facet is lit by its own slope; a midrib shows if {@code vein}, its lightness, is above 0.
   */
  private static void addBlade(
      Scene scene, Camera camera, Leaf blade, Vec3 colour, double relief, double vein) {
    Vec3 light = camera.rotation().transposeTimes(LIGHT);
    List<Vec3> rib = blade.midrib();
    for (int i = 1; i < rib.size(); i++) {
      for (List<Vec3> edge : List.of(blade.left(), blade.right())) {
        Vec3 normal =
            edge.get(i).minus(rib.get(i - 1)).cross(edge.get(i - 1).minus(rib.get(i))).unit();
        scene.face(
            List.of(rib.get(i - 1), rib.get(i), edge.get(i), edge.get(i - 1)),
            colour.times(1 + relief * (2 * Math.abs(normal.dot(light)) - 1)),
            0,
            Part.LEAF);
      }
      if (vein > 0) {
        scene.rod(
            rib.get(i - 1),
            rib.get(i),
            0.06 * blade.widthMm() * (1.1 - i / (double) rib.size()),
            colour.times(vein),
            0,
            Part.LEAF);
      }
    }
  }

  /** Paints the scene on the room, then adds the lens's blur and the sensor's noise. */
  Photo photograph(Camera camera, CurveTree pose, int frame) {
    BufferedImage image = blank();
    room.seenBy(camera).copyData(image.getRaster());
    arrange(camera, pose)
        .paintOn(image, room.kind().equals("silhouette") ? Paint.SILHOUETTE : Paint.PHOTOGRAPH);
    byte[] out = bytes(image);
    SplittableRandom random = new SplittableRandom(seed + frame);
    int row = 3 * scenario.width();
    for (int left = blurs - 1; left >= 0; left--) {
      byte[] sharp = out.clone();
      for (int start = row; start < sharp.length - row; start += row) {
        for (int i = start, grain = random.nextInt(GRAINS); i < start + row; i++, grain++) {
          float around =
              (sharp[i - 3] & 255)
                  + (sharp[i + 3] & 255)
                  + (sharp[i - row] & 255)
                  + (sharp[i + row] & 255);
          float level = (sharp[i] & 255) + softness * (around / 2 - 2 * (sharp[i] & 255));
          out[i] =
              (byte)
                  Scene.level(left > 0 ? level : exposure * level + grains[grain & (GRAINS - 1)]);
        }
      }
    }
    return Photo.ofBlueFirst(scenario.width(), scenario.height(), out);
  }

  Photo labels(Camera camera, CurveTree pose, Paint paint) {
    BufferedImage image = blank();
    arrange(camera, pose).paintOn(image, paint);
    return Photo.ofBlueFirst(scenario.width(), scenario.height(), bytes(image));
  }

  private BufferedImage blank() {
    return new BufferedImage(scenario.width(), scenario.height(), BufferedImage.TYPE_3BYTE_BGR);
  }

  static byte[] bytes(BufferedImage image) {
    return ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
  }
}
