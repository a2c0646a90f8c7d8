package ramify.foliage;

import java.util.List;
import java.util.Optional;
import ramify.stereo.Surface;
import ramify.tree.CurveTree;
import ramify.volume.Hull;
import ramify.volume.Sections;

/**
 * One search for the blades in a hull, with what it works on. Silhouettes come first. Only where
 * leaves hide each other so much that those explain the plant poorly is its surface measured, which
 * takes longer than all else. In the quick hull of a plant of stems, the first blades are only
 * pruned.
 */
record HullAnalysis(Hull hull, Sections sections, Scene scene, Stems stems, BladeSearch search) {
  /** Blades explain a plant poorly if they leave bare and spill this share of it. */
  private static final double POOR = 0.085;

  /** From this share at the start, the search's moves would not mend that. */
  private static final double HOPELESS = 0.3;

  /**
   * A plant with less of it in blades is one of stems, and its lines tell more than its surface.
   */
  private static final double FEWEST_BLADES = 0.4;

  /** {@code lines} are the curves that were found from lines in the images. */
  static HullAnalysis of(Hull hull, CurveTree lines) {
    HullAnalysis plain = begin(hull, lines);
    Cover start = plain.cover();
    if (!hull.fine()
        && start.blades() < FEWEST_BLADES
        && plain.stems.areBranched()
        && !hull.isBulky()) {
      plain.search.prune();
      return plain;
    }
    boolean hopeless = missesMoreThan(start, HOPELESS);
    if (!hopeless) {
      plain.search.finish();
    }
    Optional<Surface> surface =
        missesMoreThan(hopeless ? start : plain.cover(), POOR)
            ? Surface.of(hull)
            : Optional.empty();
    if (surface.isPresent()) {
      return of(surface.get(), lines);
    }
    if (hopeless) {
      plain.search.finish();
    }
    return plain;
  }

  static HullAnalysis of(Surface surface, CurveTree lines) {
    HullAnalysis deep = begin(surface.hull(), lines);
    deep.search.offer(Sheets.of(surface.patches(), deep.sections));
    deep.search.finish();
    return deep;
  }

  private static HullAnalysis begin(Hull hull, CurveTree lines) {
    Sections sections = hull.sections(lines);
    Scene scene = new Scene(hull);
    Stems stems = new Stems(scene, sections, lines);
    BladeSearch search = new BladeSearch(scene, sections, stems);
    search.begin();
    return new HullAnalysis(hull, sections, scene, stems, search);
  }

  private Cover cover() {
    List<Scene.Footprint> blades =
        search.organs().stream().map(BladeSearch.Organ::footprint).toList();
    List<Scene.Footprint> provisional = stems.provisional();
    provisional.forEach(scene::erase);
    Cover cover = scene.cover(blades, 0);
    provisional.forEach(scene::draw);
    return cover;
  }

  private static boolean missesMoreThan(Cover cover, double share) {
    return cover.blades() > FEWEST_BLADES && cover.bare() + cover.spilt() > share;
  }
}
