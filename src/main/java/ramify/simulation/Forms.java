package ramify.simulation;

import java.util.ArrayList;
import java.util.List;
import ramify.simulation.Grower.Blade;
import ramify.simulation.Grower.Shoot;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/**
 * The growth forms, as rules with random proportions. The soil is at z = 0, and lengths are in mm.
 */
final class Forms {
  private static final double GOLDEN_ANGLE = Math.toRadians(137.5);

  private final Scenario scenario;
  private final RandomDraws draws;
  private final Grower grower;

  private Forms(Scenario scenario, RandomDraws draws) {
    this.scenario = scenario;
    this.draws = draws;
    grower = new Grower(draws);
  }

  static CurveTree grow(Scenario scenario, RandomDraws draws) {
    Forms forms = new Forms(scenario, draws);
    switch (scenario.form()) {
      case "rosette" -> forms.rosettes();
      case "herb" -> forms.herb(false);
      case "compound" -> forms.herb(true);
      case "seedlings" -> forms.seedlings();
      case "woody" -> forms.woody();
      case "cereal" -> forms.cereal();
      case "roots" -> forms.roots();
      default -> {}
    }
    return forms.grower.tree();
  }

  private static Vec3 outwards(double azimuth) {
    return new Vec3(Math.cos(azimuth), Math.sin(azimuth), 0);
  }

  private Curve mainStem(double lengthMm, double diameterMm, double taper, double wander) {
    return grower.root(
        outwards(draws.angle()).times(draws.between(0, 10)),
        Vec3.Z.plus(draws.vector(wander * 25)),
        new Shoot(Kind.STEM, lengthMm, diameterMm, taper, 0.004, wander));
  }

  /** Like Arabidopsis. In a varied scenario, further shoots rise from the first one's base. */
  private void rosettes() {
    double thickness = scenario.isVaried() ? draws.scale(0.7, 2.2) : 1;
    List<Curve> shoots = new ArrayList<>();
    for (int i = 0; i < scenario.shoots(); i++) {
      double azimuth = 2 * Math.PI * (i / (double) scenario.shoots() + draws.between(0, 0.1));
      boolean apart = scenario.shoots() > 1 && !scenario.isVaried();
      Shoot shoot =
          new Shoot(Kind.STEM, draws.between(270, 350), 1.4 * thickness, 0.65, 0.004, 0.003);
      Curve stem =
          i > 0 && !apart
              ? grower.sprout(shoots.get(0), 0.01, azimuth, draws.between(30, 55), shoot)
              : grower.root(
                  outwards(azimuth).times(apart ? 14 : 6),
                  Vec3.Z.plus(apart ? 0.35 : 0.1, outwards(azimuth)),
                  shoot);
      shoots.add(stem);
      inflorescence(stem, thickness);
      for (int k = 0; stem.isRoot() && scenario.leaves() > 0 && k < 12; k++) {
        grower.leaf(
            stem,
            0,
            k * GOLDEN_ANGLE,
            draws.between(scenario.isVaried() ? 45 : 72, 88),
            new Blade(
                draws.between(18, scenario.isVaried() ? 55 : 36),
                draws.between(0.12, 0.22),
                0.6,
                0.2,
                0,
                0));
      }
    }
    for (int i = 0; i < scenario.leaves(); i++) {
      grower.leaf(
          draws.of(shoots),
          draws.between(0.1, 0.6),
          draws.angle(),
          draws.between(50, 110),
          new Blade(
              draws.between(7, scenario.isVaried() ? 28 : 16),
              draws.between(0.12, 0.22),
              0.5,
              0.3,
              0,
              0));
    }
  }

  private void inflorescence(Curve stem, double thickness) {
    double turn = draws.angle();
    double pod = scenario.isVaried() ? draws.between(0.8, 2.4) : 0.8;
    double fruitMm = scenario.isVaried() ? draws.between(10, 28) : 21;
    for (int i = 0; i < scenario.branches(); i++, turn += GOLDEN_ANGLE) {
      double height =
          0.1
              + (scenario.fruits() > 0 ? 0.3 : 0.6)
                  * (i + draws.between(0, 0.5))
                  / scenario.branches();
      Curve branch =
          grower.sprout(
              stem,
              height,
              turn,
              draws.between(40, 70),
              new Shoot(
                  Kind.STEM,
                  draws.between(70, 170) * (1.1 - height),
                  thickness,
                  0.65,
                  0.012,
                  0.003));
      for (int k = 0; k < (int) (branch.line().length() / 60); k++) {
        grower.sprout(
            branch,
            0.35 + 0.3 * k,
            draws.angle(),
            draws.between(40, 70),
            new Shoot(Kind.STEM, draws.between(35, 60), 0.8 * thickness, 0.65, 0.012, 0.003));
      }
    }
    for (int i = 0; i < scenario.fruits(); i++, turn += GOLDEN_ANGLE + draws.normal(0.15)) {
      grower.sprout(
          stem,
          0.45 + 0.48 * (i + draws.between(0, 0.5)) / scenario.fruits(),
          turn,
          draws.between(40, scenario.isVaried() ? 95 : 70),
          new Shoot(
              Kind.FRUIT,
              fruitMm * draws.between(0.76, 1.24),
              thickness * draws.between(0.6, 1) / Math.sqrt(Math.max(1, pod)),
              pod,
              0.03,
              0.003));
    }
  }

  /** Broad leaves on stalks, alternate or opposite; or compound ones, like a tomato's. */
  private void herb(boolean compound) {
    double height = draws.between(200, 450);
    Curve stem =
        mainStem(
            height,
            draws.between(compound ? 6 : 4, 12),
            draws.between(0.35, 0.8),
            draws.scale(0.0003, 0.003));
    Blade blade = broadBlade(height * draws.between(0.09, 0.22));
    boolean opposite = !compound && draws.chance(0.5);
    int nodes = draws.count(4, opposite ? 6 : 9);
    double turn = draws.angle();
    for (int i = 1; i <= nodes; i++, turn += opposite ? Math.PI / 2 : GOLDEN_ANGLE) {
      double share = 0.1 + 0.9 * i / nodes;
      if (compound) {
        compoundLeaf(stem, share, turn, blade);
      } else if (share < 0.55 && draws.chance(0.5)) {
        Curve branch =
            grower.sprout(
                stem,
                share,
                turn,
                draws.between(40, 75),
                new Shoot(
                    Kind.STEM,
                    height * draws.between(0.25, 0.55),
                    0.55 * stem.diameterAt(0),
                    0.5,
                    0.006,
                    0.002));
        stalked(branch, 0.6, draws.angle(), 1, blade);
        stalked(branch, 1, draws.angle(), 2, blade);
      } else {
        stalked(stem, share, turn, opposite || i == nodes ? 2 : 1, blade);
      }
    }
  }

  private void compoundLeaf(Curve stem, double share, double azimuth, Blade blade) {
    Curve rachis =
        grower.sprout(
            stem,
            share,
            azimuth,
            draws.between(45, 80),
            new Shoot(
                Kind.STALK,
                blade.lengthMm() * draws.between(1.8, 3.6),
                draws.between(0.35, 0.6) * stem.diameterAt(0),
                0.45,
                -draws.between(0.004, 0.012),
                0.003));
    grower.leaf(rachis, 1, Math.PI, 15, varied(blade));
    for (int k = 0; k < 6; k++) {
      Curve stalk =
          grower.sprout(
              rachis,
              k < 2 ? 0.4 : k < 4 ? 0.62 : 0.84,
              Math.PI * (k + 0.5),
              75,
              new Shoot(
                  Kind.STALK,
                  draws.between(6, 30),
                  draws.between(0.1, 0.25) * stem.diameterAt(0),
                  0.8,
                  -0.03,
                  0.003));
      grower.leaf(stalk, 1, Math.PI, 25, varied(blade));
    }
  }

  private Blade broadBlade(double lengthMm) {
    return new Blade(
        lengthMm,
        draws.between(0.13, 0.38),
        draws.between(0.3, 0.55),
        draws.between(0.3, 1.5),
        0,
        draws.between(0, 0.2));
  }

  private Blade varied(Blade like) {
    return new Blade(
        like.lengthMm() * draws.between(0.6, 1.2),
        like.aspect(),
        like.widest(),
        like.droop() * draws.between(0.6, 1.3),
        draws.normal(0.4),
        like.teeth());
  }

  private void stalked(Curve parent, double share, double azimuth, int count, Blade like) {
    for (int i = 0; i < count; i++) {
      Blade blade = varied(like);
      double diameter =
          Math.min(0.75 * parent.diameterAt(parent.points().size() - 1), 0.06 * like.lengthMm());
      Curve stalk =
          grower.sprout(
              parent,
              share,
              azimuth + Math.PI * i,
              draws.between(40, 75),
              new Shoot(
                  Kind.STALK,
                  blade.lengthMm() * draws.between(0.3, 0.8),
                  diameter,
                  0.75,
                  draws.between(-0.015, 0.01),
                  0.002));
      grower.leaf(stalk, 1, Math.PI, draws.between(0, 25), blade);
    }
  }

  private void seedlings() {
    int count = draws.count(2, 5);
    Blade blade = broadBlade(draws.between(20, 40));
    double diameter = draws.between(1.5, 4);
    for (int i = 0; i < count; i++) {
      Vec3 out = outwards(2 * Math.PI * (i + draws.between(0, 0.4)) / count);
      Curve stem =
          grower.root(
              out.times(draws.between(14, 30)),
              Vec3.Z.plus(draws.between(0, 0.25), out),
              new Shoot(Kind.STEM, draws.between(60, 140), diameter, 0.75, 0.003, 0.003));
      stalked(stem, 1, draws.angle(), 2, blade);
    }
  }

  private void woody() {
    double height = draws.between(300, 600);
    Curve trunk =
        mainStem(
            height,
            height * draws.scale(0.015, 0.08),
            draws.between(0.12, 0.4),
            draws.between(0.001, 0.003));
    int branches = draws.count(4, 9);
    for (int i = 0; i < branches; i++) {
      double share = 0.2 + 0.7 * i / branches;
      double diameter = 0.55 * trunk.diameterAt((int) (share * trunk.points().size()));
      Curve branch =
          grower.sprout(
              trunk,
              share,
              i * GOLDEN_ANGLE,
              draws.between(35, 75),
              new Shoot(
                  Kind.STEM,
                  height * (0.5 - 0.35 * share),
                  diameter,
                  0.3,
                  draws.between(0, 0.008),
                  0.002));
      for (int k = draws.count(0, 3); k > 0; k--) {
        grower.sprout(
            branch,
            0.22 * k + draws.between(0, 0.1),
            draws.angle(),
            draws.between(35, 60),
            new Shoot(
                Kind.STEM,
                height * draws.between(0.06, 0.15),
                Math.max(1.3, 0.35 * diameter),
                0.6,
                0.004,
                0.002));
      }
    }
  }

  /** One straight stem, with strap leaves in two ranks. */
  private void cereal() {
    double height = draws.between(300, 650);
    Curve stem =
        mainStem(height, height * draws.between(0.015, 0.04), 0.6, draws.between(0.0001, 0.0008));
    int count = draws.count(6, 11);
    double turn = draws.angle();
    double aspect = draws.between(0.025, 0.07);
    double narrowest = draws.scale(0.08, 0.8);
    for (int i = 1; i <= count; i++, turn += Math.PI + draws.normal(0.3)) {
      double share = 0.06 + 0.94 * i / count;
      grower.leaf(
          stem,
          share,
          turn,
          55 - 35 * share + draws.normal(5),
          new Blade(
              height * (0.25 + 0.5 * Math.sin(2.4 * share)),
              aspect * Math.min(1, narrowest + 1.6 * share),
              0.33,
              draws.between(1.2, 2.8) * (1.4 - share),
              draws.normal(0.8),
              draws.between(0, 0.12)));
    }
  }

  private void roots() {
    double depth = draws.between(120, 260);
    double diameter = draws.between(1, 2.6);
    Curve tap =
        grower.root(
            draws.vector(6).across(Vec3.Z),
            new Vec3(0, 0, -1).plus(draws.vector(0.15)),
            new Shoot(Kind.ROOT, depth, diameter, 0.5, -0.006, 0.004));
    for (int i = draws.count(5, 18); i > 0; i--) {
      double share = draws.between(0.02, 0.65);
      grower.sprout(
          tap,
          share,
          draws.angle(),
          draws.between(45, 90),
          new Shoot(
              Kind.ROOT,
              depth * draws.between(0.1, 0.5) * (0.9 - share),
              diameter * draws.between(0.4, 0.7),
              0.7,
              -draws.between(0.01, 0.05),
              0.005));
    }
  }
}
