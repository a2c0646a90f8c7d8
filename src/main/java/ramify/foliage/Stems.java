package ramify.foliage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.foliage.Scene.Footprint;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.volume.Section;
import ramify.volume.Sections;

/**
 * What explains the images where no blade does: the curves that were found from lines, and a tube
 * through each section that leads on to something. A blade takes the place of those in its voxels.
 */
final class Stems {
  /** A tube is at most this many times its usual diameter, which follows it by the second share. */
  private static final double FLARE = 1.15;

  private static final double MEMORY = 0.1;

  /** A clump is this many times as wide as its tube, or as one of so many voxels. */
  private static final double CLUMP = 2;

  private static final double THINNEST = 4;

  /** Where a surface was measured, a wider section gets no tube or line to hide its sheets. */
  private static final double CROWDED = 16;

  /** A stem that leaves hide is taken to be so many voxels wide. */
  static final double HIDDEN = 2;

  /** Lines show a grass as its stem, and perhaps a midrib. */
  private static final int CULM_CURVES = 2;

  private final Scene scene;
  private final Sections sections;

  /** By section. */
  private final List<List<Footprint>> tubes = new ArrayList<>();

  private final List<List<Footprint>> lines = new ArrayList<>();

  /** The steps of lines that run outside the hull. */
  private final List<Footprint> outside = new ArrayList<>();

  private final double[] diameters;
  private final int[] claims;
  private final double culmMm;
  private final boolean branched;

  /** Draws them all. */
  Stems(Scene scene, Sections sections, CurveTree found) {
    this.scene = scene;
    this.sections = sections;
    branched = found.curves().size() > CULM_CURVES;
    culmMm = branched ? 0 : found.lengthMm();
    claims = new int[sections.all().size()];
    diameters = new double[claims.length];
    double[] usual = new double[claims.length];
    for (Section section : sections.all()) {
      Section parent = section.parent();
      Section next = section.children().isEmpty() ? section : section.children().get(0);
      double room =
          scene.diameter(
              section.centre(),
              next.centre().minus((parent == null ? section : parent).centre()).unit());
      // A stem does not flare: where the volume does, blades begin.
      double before =
          parent == null || section.distance() < Cuts.SHORTEST ? room : usual[parent.number()];
      double diameter =
          Math.min(Math.min(room, FLARE * before), section.width() * sections.volume().side());
      diameters[section.number()] = diameter;
      usual[section.number()] = before + MEMORY * (diameter - before);
      tubes.add(
          parent == null || section.reach() <= Cuts.SHORTEST || isCrowded(section)
              ? List.of()
              : List.of(
                  scene.of(
                      List.of(parent.centre(), section.centre()), List.of(diameter, diameter))));
      lines.add(new ArrayList<>());
    }
    for (Curve curve : found.curves()) {
      for (int i = 1; i < curve.points().size(); i++) {
        Footprint step =
            scene.of(
                curve.points().subList(i - 1, i + 1),
                List.of(curve.diameterAt(i - 1), curve.diameterAt(i)));
        Section section = sections.near(curve.points().get(i));
        if (section == null ? scene.hasSurface() : isCrowded(section)) {
          continue;
        }
        scene.draw(step);
        (section == null ? outside : lines.get(section.number())).add(step);
      }
    }
    tubes.forEach(each -> each.forEach(scene::draw));
  }

  /** The tubes that are drawn and stand in for a clump of leaves: a stem fills its sections. */
  List<Footprint> clumps() {
    return sections.all().stream()
        .filter(section -> claims[section.number()] == 0 && isClump(section))
        .flatMap(section -> tubes.get(section.number()).stream())
        .toList();
  }

  /** What is drawn though a leafy plant will not keep it: clumps, and lines outside the hull. */
  List<Footprint> provisional() {
    return Stream.concat(clumps().stream(), outside.stream()).toList();
  }

  /** Takes the clumps' tubes away for good, so that blades can explain what they did. */
  void dropClumps() {
    clumps().forEach(scene::erase);
    sections.all().stream()
        .filter(this::isClump)
        .forEach(section -> tubes.set(section.number(), List.of()));
  }

  /** The length of the lines, if they are as few as a grass has, and else 0. */
  double culmMm() {
    return culmMm;
  }

  /** Whether lines showed more curves than a grass has. */
  boolean areBranched() {
    return branched;
  }

  private boolean isCrowded(Section section) {
    return scene.hasSurface() && section.width() > CROWDED;
  }

  private boolean isClump(Section section) {
    return section.width()
        > CLUMP * Math.max(THINNEST, diameters[section.number()] / sections.volume().side());
  }

  /** Of the stem that runs through a section, in mm. A crowded one shows only its leaves' width. */
  double diameter(Section section) {
    return isCrowded(section)
        ? Math.min(diameters[section.number()], HIDDEN * sections.volume().side())
        : diameters[section.number()];
  }

  /**
   * Gives a piece's sections to a blade, or with a step of -1 takes them back. Returns the change
   * of the score.
   */
  double claim(Piece piece, int step) {
    double change = 0;
    for (int number : sectionsOf(piece)) {
      claims[number] += step;
      if (claims[number] == (step > 0 ? 1 : 0)) {
        for (List<Footprint> parts : List.of(tubes.get(number), lines.get(number))) {
          for (Footprint part : parts) {
            change += step > 0 ? scene.erase(part) : scene.draw(part);
          }
        }
      }
    }
    return change;
  }

  /** What the lines in a piece that is claimed would add to the score. */
  double gainOfLines(Piece piece) {
    List<Footprint> parts =
        IntStream.of(sectionsOf(piece))
            .boxed()
            .flatMap(number -> lines.get(number).stream())
            .toList();
    parts.forEach(scene::draw);
    return -parts.stream().mapToDouble(scene::erase).sum();
  }

  /** The sections that a piece holds a third of, or more. */
  private int[] sectionsOf(Piece piece) {
    int[] held = new int[claims.length];
    for (int voxel : piece.voxels()) {
      Section section = sections.of(voxel);
      if (section != null) {
        held[section.number()]++;
      }
    }
    return IntStream.range(0, held.length)
        .filter(
            number ->
                held[number] > 0
                    && 3L * held[number] >= sections.all().get(number).voxels().count())
        .toArray();
  }
}
