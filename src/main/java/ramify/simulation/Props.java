package ramify.simulation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.simulation.Scene.Part;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * What stands with the plant and is not plant: the pot with its rim and soil, a label, a pole with
 * clips, and a mat.
 */
final class Props {
  private static final int SIDES = 40;

  /** Peat, loam, sand, and soil with algae on it. */
  private static final List<Vec3> EARTHS =
      List.of(
          new Vec3(52, 40, 28), new Vec3(62, 54, 34), new Vec3(120, 105, 75), new Vec3(60, 56, 32));

  private final Scenario scenario;
  private final CurveTree plant;
  private final long seed;
  private final double radius;

  Props(Scenario scenario, CurveTree plant, RandomDraws draws) {
    this.scenario = scenario;
    this.plant = plant;
    seed = draws.random().nextLong();
    radius = scenario.isPapers() ? 51 : Math.max(42, height() * draws.between(0.12, 0.22));
  }

  /** To the outside of the rim. */
  double potRadius() {
    return radius;
  }

  private double height() {
    return plant.points().stream().mapToDouble(Vec3::z).max().orElse(250);
  }

  void addTo(Scene scene) {
    RandomDraws draws = new RandomDraws(seed);
    if (scenario.form().equals("roots")) {
      // The lid that the roots hang from.
      wall(scene, SIDES, 1.5 * radius, 1.5 * radius, 0, 60, new Vec3(22, 22, 22));
      return;
    }
    Vec3 colour =
        scenario.isPapers()
            ? new Vec3(128, 72, 50)
            : draws
                .of(
                    List.of(
                        new Vec3(165, 80, 50),
                        new Vec3(32, 32, 34),
                        new Vec3(205, 205, 200),
                        new Vec3(35, 50, 95),
                        new Vec3(70, 150, 210),
                        new Vec3(40, 70, 50)))
                .plus(draws.vector(5));
    int sides = scenario.isPapers() || (scenario.isVaried() && draws.chance(0.25)) ? 4 : SIDES;
    double rim = scenario.isPapers() ? 0 : radius * draws.between(0.03, 0.08);
    double top = scenario.isPapers() ? 0 : radius * draws.between(0.05, 0.25);
    wall(scene, sides, radius - rim / 2, 0.75 * radius, top, -1.3 * radius, colour);
    soil(scene, sides, draws);
    Vec3 rimColour = colour.towards(new Vec3(200, 200, 200), draws.between(0.05, 0.4));
    for (int i = 0; rim > 0 && i < sides; i++) {
      scene.rod(
          corner(i, sides, radius - rim / 2, top),
          corner(i + 1, sides, radius - rim / 2, top),
          rim,
          rimColour,
          0.1,
          Part.OTHER);
    }
    if (!scenario.isPapers() && draws.chance(0.7)) {
      Vec3 foot = corner(draws.count(0, SIDES), SIDES, 0.72 * radius, 0);
      Vec3 across = draws.vector(1).across(Vec3.Z).unit().times(radius * draws.between(0.06, 0.16));
      Vec3 head = foot.times(1.1).plus(radius * draws.between(0.6, 1.2), Vec3.Z);
      scene.face(
          List.of(foot.plus(across), head.plus(across), head.minus(across), foot.minus(across)),
          draws.of(
              List.of(new Vec3(232, 232, 226), new Vec3(232, 232, 226), new Vec3(230, 205, 60))),
          0,
          Part.OTHER);
    }
    if (scenario.stake()) {
      pole(scene, draws);
    }
    if (scenario.isVaried() && plant.curves().isEmpty() && draws.chance(0.5)) {
      frame(scene, draws);
    }
    if (scenario.isVaried() && draws.chance(0.2)) {
      mat(scene, draws);
    }
  }

  private static Vec3 corner(int number, int sides, double reach, double height) {
    double angle = 2 * Math.PI * (number + 0.5) / sides;
    return new Vec3(reach * Math.cos(angle), reach * Math.sin(angle), height);
  }

  /** Its part above the soil hides what stands behind it; the part below lies behind all else. */
  private void wall(
      Scene scene, int sides, double upper, double lower, double top, double bottom, Vec3 colour) {
    for (int i = 0; i < sides; i++) {
      Vec3 shade = colour.times(0.9 + 0.15 * Math.cos(2 * Math.PI * i / sides));
      for (double end : new double[] {0, bottom}) {
        double reach = upper + (lower - upper) * (top - end) / (top - bottom);
        scene.face(
            List.of(
                corner(i, sides, upper, top),
                corner(i + 1, sides, upper, top),
                corner(i + 1, sides, reach, end),
                corner(i, sides, reach, end)),
            shade,
            end == 0 ? 0 : 4 * radius,
            Part.OTHER);
      }
    }
  }

  private void soil(Scene scene, int sides, RandomDraws draws) {
    Vec3 earth =
        (scenario.isVaried() ? draws.of(EARTHS) : EARTHS.get(0))
            .times(scenario.isPapers() ? 1 : draws.between(0.6, 1.6));
    int crumbs = scenario.isPapers() || (scenario.isVaried() && draws.chance(0.3)) ? 0 : 200;
    scene.face(
        IntStream.range(0, sides).mapToObj(i -> corner(i, sides, 0.94 * radius, 0)).toList(),
        earth,
        2.5 * radius,
        Part.OTHER);
    double size = radius * draws.between(0.02, 0.07);
    for (int i = 0; i < crumbs; i++) {
      Vec3 at =
          corner(
              draws.count(0, 359),
              360,
              (sides == 4 ? 0.6 : 0.85) * radius * Math.sqrt(draws.between(0, 1)),
              0);
      scene.face(
          Stream.generate(() -> at.plus(draws.vector(size).across(Vec3.Z))).limit(3).toList(),
          earth.times(draws.scale(0.4, 2.2)),
          1.2 * radius,
          Part.OTHER);
    }
  }

  /** Of bamboo, plastic or steel. It stands clear of the stem, or touches it. */
  private void pole(Scene scene, RandomDraws draws) {
    double stem = plant.curves().isEmpty() ? 4 : plant.curves().get(0).diameterAt(0);
    double diameter =
        scenario.isPapers() ? 3.5 : Math.max(2.5, height() * draws.scale(0.007, 0.022));
    Vec3 base = plant.curves().isEmpty() ? Vec3.ZERO : plant.curves().get(0).points().get(0);
    Vec3 foot =
        scenario.isPapers()
            ? new Vec3(20, -14, 0)
            : base.plus(
                corner(
                    draws.count(0, SIDES),
                    SIDES,
                    (stem + diameter) / 2
                        + (draws.chance(0.4) ? 0 : draws.between(0, 0.4 * radius)),
                    0));
    Vec3 head =
        foot.plus(
            scenario.isPapers() ? 300 : height() * draws.between(0.6, 1.3),
            Vec3.Z.plus(draws.vector(scenario.isPapers() ? 0 : 0.03)));
    Vec3 colour =
        !scenario.isVaried()
            ? new Vec3(186, 146, 96)
            : draws.of(
                List.of(
                    new Vec3(190, 150, 100),
                    new Vec3(170, 140, 80),
                    new Vec3(25, 25, 25),
                    new Vec3(200, 200, 205),
                    new Vec3(30, 90, 60),
                    new Vec3(60, 90, 170)));
    for (int i = 0; i < 40; i++) {
      scene.rod(
          foot.towards(head, i / 40.0),
          foot.towards(head, (i + 1) / 40.0),
          diameter,
          colour.times(1 + draws.normal(0.02)),
          0.1,
          Part.POLE);
    }
    for (int clip = scenario.isVaried() ? draws.count(-2, 2) : 0; clip > 0; clip--) {
      Vec3 at = foot.towards(head, draws.between(0.2, 0.8));
      for (int i = 0; i < 12; i++) {
        scene.rod(
            at.plus(corner(i, 12, stem + diameter, 0)),
            at.plus(corner(i + 1, 12, stem + diameter, 0)),
            1.5,
            new Vec3(215, 215, 215),
            0,
            Part.OTHER);
      }
    }
  }

  /** Something built: bars along three axes, as of a cage, a shelf or a facade. */
  private void frame(Scene scene, RandomDraws draws) {
    Vec3 colour = new Vec3(1, 1, 1).times(draws.between(40, 220)).plus(draws.vector(15));
    double cell = draws.between(25, 60);
    for (int bar = draws.count(8, 30); bar > 0; bar--) {
      Vec3 from = new Vec3(draws.count(-2, 1), draws.count(-2, 1), draws.count(0, 3)).times(cell);
      Vec3 to =
          from.plus(cell * draws.count(1, 3), draws.of(List.of(Vec3.X, Vec3.Y, Vec3.Z, Vec3.Z)));
      double diameter = draws.scale(1, 6);
      for (int i = 0; i < 8; i++) {
        scene.rod(
            from.towards(to, i / 8.0),
            from.towards(to, (i + 1) / 8.0),
            diameter,
            colour,
            0.1,
            Part.POLE);
      }
    }
  }

  private void mat(Scene scene, RandomDraws draws) {
    scene.face(
        IntStream.range(0, 4).mapToObj(i -> corner(i, 4, 3.5 * radius, -1.3 * radius)).toList(),
        new Vec3(240, 240, 240),
        20 * radius,
        Part.OTHER);
    for (int i = 0; i < 14; i++) {
      Vec3 middle = draws.vector(radius).across(Vec3.Z).plus(-1.3 * radius, Vec3.Z);
      scene.face(
          Stream.generate(() -> middle.plus(draws.vector(0.3 * radius).across(Vec3.Z)))
              .limit(3)
              .toList(),
          new Vec3(200, 70, 45),
          12 * radius,
          Part.OTHER);
    }
  }
}
