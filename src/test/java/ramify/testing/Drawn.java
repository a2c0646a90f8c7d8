package ramify.testing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.camera.Turntable;
import ramify.engine.Frame;
import ramify.io.Images;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * A plant that a test puts together, drawn in flat colours for exact cameras. It shares nothing
 * with the simulator. A pixel is half a millimetre at the axis, and the frame is 300 mm square.
 */
public final class Drawn {
  public static final double SOIL = -120;

  /** A blade's half width over its greatest, from base to tip. */
  public static final DoubleUnaryOperator OVAL = at -> Math.pow(Math.sin(Math.PI * at), 0.7);

  private static final int SIDE = 600;
  private static final int STATIONS = 41;

  private final List<Curve> curves = new ArrayList<>();
  private final List<Leaf> leaves = new ArrayList<>();
  private final List<Curve> poles = new ArrayList<>();
  private Color backdrop = Color.BLACK;
  private Color stems = Color.WHITE;
  private boolean mottled;
  private IntFunction<Color> blades = leaf -> Color.WHITE;

  /** With an upright stem of 5 mm on the axis. */
  public Drawn(double stemMm) {
    this(stemMm, 5);
  }

  public Drawn(double stemMm, double diameterMm) {
    curves.add(rod(1, Curve.NONE, Curve.NONE, at(0), at(stemMm), diameterMm, Kind.STEM));
  }

  /** Five broad leaves on stalks, up a stem of 180 mm. */
  public static Drawn herb() {
    Drawn plant = new Drawn(180);
    IntStream.range(0, 5).forEach(i -> plant.leaf(60 + 30 * i, 137.5 * i, 30, 70, 36, OVAL, OVAL));
    return plant;
  }

  private static Vec3 at(double height) {
    return new Vec3(0, 0, SOIL + height);
  }

  private static Curve rod(
      int id, int parent, int point, Vec3 from, Vec3 to, double diameter, Kind kind) {
    List<Vec3> points = new Polyline(List.of(from, to)).resample(2);
    return new Curve(
        id,
        parent,
        point,
        points,
        List.of(),
        Collections.nCopies(points.size(), diameter),
        1,
        kind);
  }

  private static Vec3 outwards(double degrees) {
    return new Vec3(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)), 0);
  }

  /** Adds a straight stalk of 2.5 mm, which rises from the stem at 45°. */
  public Drawn twig(double height, double azimuthDegrees, double lengthMm) {
    int point = curves.get(0).nearestPoint(at(height));
    Vec3 base = curves.get(0).points().get(point);
    Vec3 tip = base.plus(lengthMm, outwards(azimuthDegrees).plus(Vec3.Z).unit());
    curves.add(rod(10 + curves.size(), 1, point, base, tip, 2.5, Kind.STALK));
    return this;
  }

  /** Adds a blade that rises from the stem and arches over, on a stalk unless that is 0 mm long. */
  public Drawn leaf(
      double height,
      double azimuthDegrees,
      double stalkMm,
      double lengthMm,
      double widthMm,
      DoubleUnaryOperator left,
      DoubleUnaryOperator right) {
    Vec3 out = outwards(azimuthDegrees);
    Curve parent = curves.get(0);
    int point = parent.nearestPoint(at(height));
    if (stalkMm > 0) {
      twig(height, azimuthDegrees, stalkMm);
      parent = curves.get(curves.size() - 1);
      point = parent.points().size() - 1;
    }
    Vec3 place = parent.points().get(point);
    List<Vec3> rib = new ArrayList<>();
    List<Vec3> one = new ArrayList<>();
    List<Vec3> other = new ArrayList<>();
    for (int i = 0; i < STATIONS; i++) {
      double share = i / (STATIONS - 1.0);
      rib.add(place);
      one.add(place.plus(widthMm / 2 * left.applyAsDouble(share), Vec3.Z.cross(out)));
      other.add(place.plus(-widthMm / 2 * right.applyAsDouble(share), Vec3.Z.cross(out)));
      double rise = 0.8 - 1.1 * share;
      place =
          place.plus(
              lengthMm / (STATIONS - 1), out.times(Math.cos(rise)).plus(Math.sin(rise), Vec3.Z));
    }
    leaves.add(new Leaf(100 + leaves.size(), parent.id(), point, rib, one, other));
    return this;
  }

  /** Adds a blunt strap that stands straight up from the stem's tip. */
  public Drawn uprightLeaf(double lengthMm, double widthMm) {
    List<Vec3> stem = curves.get(0).points();
    List<Vec3> rib = new ArrayList<>();
    List<Vec3> one = new ArrayList<>();
    List<Vec3> other = new ArrayList<>();
    for (int i = 0; i < STATIONS; i++) {
      double share = i / (STATIONS - 1.0);
      Vec3 place = stem.get(stem.size() - 1).plus(share * lengthMm, Vec3.Z);
      double half = widthMm / 2 * Math.pow(Math.sin(Math.PI * share), 0.15);
      rib.add(place);
      one.add(place.plus(half, outwards(0)));
      other.add(place.plus(-half, outwards(0)));
    }
    leaves.add(new Leaf(100 + leaves.size(), 1, stem.size() - 1, rib, one, other));
    return this;
  }

  /** Makes the stem thicker from a height to its tip. */
  public Drawn swollen(double height, double diameterMm) {
    Curve stem = curves.get(0);
    int point = stem.nearestPoint(at(height));
    Vec3 tip = stem.points().get(stem.points().size() - 1);
    curves.add(rod(2, 1, point, stem.points().get(point), tip, diameterMm, Kind.STEM));
    return this;
  }

  /** Adds a cane of the stems' colour, which is no part of the plant. */
  public Drawn cane(double x, double y) {
    Vec3 aside = new Vec3(x, y, 0);
    poles.add(rod(1, Curve.NONE, Curve.NONE, at(0).plus(aside), at(230).plus(aside), 7, Kind.STEM));
    return this;
  }

  /** Each blade's colour is chosen by its number. */
  public Drawn coloured(Color behind, Color stem, IntFunction<Color> blade) {
    backdrop = behind;
    stems = stem;
    blades = blade;
    return this;
  }

  /** Gives the blades a texture, and draws the near ones over the far. */
  public Drawn mottled() {
    mottled = true;
    return this;
  }

  public CurveTree tree() {
    return new CurveTree(curves, leaves);
  }

  /** Evenly round the plant. */
  public List<Frame> frames(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Camera camera = new Turntable(360.0 / count, 1000, 2000, 15).camera(i, SIDE, SIDE);
              return new Frame(i, i, camera, Images.copyOf(picture(camera)), false);
            })
        .toList();
  }

  private BufferedImage picture(Camera camera) {
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(backdrop);
    pen.fillRect(0, 0, SIDE, SIDE);
    pen.setColor(stems);
    for (List<Curve> rods : List.of(poles, curves)) {
      for (Curve rod : rods) {
        pen.setStroke(
            new BasicStroke(
                2 * (float) rod.diameterAt(0), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.draw(path(camera, rod.points()));
      }
    }
    pen.setStroke(new BasicStroke(0.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    List<Facet> facets = facets();
    if (mottled) {
      facets.sort(Comparator.comparingDouble(facet -> -camera.depth(facet.corners().get(0))));
    }
    for (Facet facet : facets) {
      pen.setColor(facet.colour());
      Path2D outline = path(camera, facet.corners());
      outline.closePath();
      pen.fill(outline);
      pen.draw(outline);
    }
    return image;
  }

  private record Facet(List<Vec3> corners, Color colour) {}

  private List<Facet> facets() {
    Random random = new Random(1);
    int across = mottled ? 16 : 1;
    List<Facet> facets = new ArrayList<>();
    for (Leaf leaf : leaves) {
      Color colour = blades.apply(leaves.indexOf(leaf));
      for (int i = 1; i < STATIONS; i++) {
        for (double k = 0; k < across; k++) {
          facets.add(
              new Facet(
                  List.of(
                      on(leaf, i - 1, k / across),
                      on(leaf, i, k / across),
                      on(leaf, i, (k + 1) / across),
                      on(leaf, i - 1, (k + 1) / across)),
                  mottled && random.nextBoolean() ? colour.darker() : colour));
        }
      }
    }
    return facets;
  }

  private static Vec3 on(Leaf leaf, int station, double share) {
    return leaf.left().get(station).towards(leaf.right().get(station), share);
  }

  private static Path2D path(Camera camera, List<Vec3> points) {
    Path2D path = new Path2D.Double();
    Pixel first = camera.project(points.get(0));
    path.moveTo(first.x() + 0.5, first.y() + 0.5);
    points.stream()
        .map(camera::project)
        .forEach(pixel -> path.lineTo(pixel.x() + 0.5, pixel.y() + 0.5));
    return path;
  }
}
