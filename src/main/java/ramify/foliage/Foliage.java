package ramify.foliage;

import java.util.LinkedHashMap;
import java.util.Collection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.inference.Blade;
import ramify.inference.Ground;
import ramify.learning.Judge;
import ramify.math.Numbers;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.volume.Hull;
import ramify.volume.Section;
import ramify.volume.Sections;

/**
 * The blades that were found in a hull. They are kept from one revision of the curves to the next,
 * and grafted on each.
 */
public final class Foliage {
  /** How many cues the judge of a blade is told. */
  public static final int CUES = 11;

  /**
   * A blade keeps the id of an earlier one whose midrib is this share of its length away, or less.
   */
  private static final double SAME_LEAF = 0.2;

  /** Below this probability a slight blade is left out; below the second, any on a plant of stems. */
  private static final double SCRAP = 0.4;

  private static final double AMONG_STEMS = 0.5;

  private final Sections sections;
  private final Ground ground;
  private final double[] diameters;
  private final BitSet inBlades = new BitSet();
  private final List<Leaf> leaves = new ArrayList<>();
  private final Map<Integer, Section> bases = new HashMap<>();
  private final Cover cover;
  private final boolean leafy;

  /**
   * Finds the blades.
   *
   * @param lines the curves that were found from lines in the images
   * @param earlier leaves whose ids are taken where they can be
   * @param judge gives a blade's probability; see {@link Search#cues}
   */
  public Foliage(Hull hull, CurveTree lines, List<Leaf> earlier, Judge judge, IntSupplier newId) {
    sections = hull.sections(lines);
    ground = hull.ground();
    Scene scene = new Scene(hull);
    Stems stems = new Stems(scene, sections, lines);
    diameters = sections.all().stream().mapToDouble(stems::diameter).toArray();
    Search search = new Search(scene, sections, stems);
    Map<Search.Organ, Double> odds = new LinkedHashMap<>();
    for (Search.Organ organ : search.run()) {
      if (!Props.isProp(organ.piece().voxels(), sections.volume(), ground)) {
        odds.put(
            organ,
            (double) judge.logOdds(search.cues(organ), organ.blade().toLeaf(0, 0, 0, 1).points())[0]);
      }
    }
    leafy = lines.curves().isEmpty() || cover(scene, odds.keySet(), lines).isLeafy();
    List<Search.Organ> kept = new ArrayList<>();
    List<Leaf> free = new ArrayList<>(earlier);
    odds.forEach(
        (organ, logOdds) -> {
          double probability = Numbers.logistic(logOdds);
          boolean stays =
              leafy
                  ? probability > SCRAP || !search.isSlight(organ)
                  : probability > AMONG_STEMS && search.isAttached(organ, lines);
          if (stays) {
            kept.add(organ);
            int id = idOf(organ.blade().toLeaf(0, 0, 0, 1), free, newId);
            leaves.add(organ.blade().toLeaf(id, 0, 0, probability));
            bases.put(id, Objects.requireNonNull(sections.of(organ.piece().base())));
          }
        });
    odds.keySet().stream().filter(organ -> !kept.contains(organ)).forEach(search::discard);
    stems.bareClumps();
    cover = cover(scene, kept, lines);
  }

  /** The id of the earlier leaf that a blade is, which is then no longer free, or a new one. */
  private static int idOf(Leaf blade, List<Leaf> free, IntSupplier newId) {
    Optional<Leaf> same =
        free.stream()
            .min(Comparator.comparingDouble(other -> apart(blade, other)))
            .filter(other -> apart(blade, other) < SAME_LEAF * blade.lengthMm());
    same.ifPresent(free::remove);
    return same.map(Leaf::id).orElseGet(newId::getAsInt);
  }

  private Cover cover(Scene scene, Collection<Search.Organ> organs, CurveTree lines) {
    inBlades.clear();
    organs.forEach(organ -> IntStream.of(organ.piece().voxels()).forEach(inBlades::set));
    return scene.cover(
        organs.stream().map(Search.Organ::footprint).toList(),
        Pruning.of(lines, this::isInBlade).lengthMm());
  }

  /** How well the organs explained the masks. */
  public Cover cover() {
    return cover;
  }

  /**
   * The whole plant: the curves less what runs along blades, the stalks and stems that only the
   * volume shows, and the leaves.
   *
   * @param refined these leaves as they have become since they were found, if they have
   */
  public CurveTree graft(CurveTree lines, List<Leaf> refined, IntSupplier newId) {
    if (leaves.isEmpty()) {
      return lines;
    }
    Graft graft =
        new Graft(
            sections,
            ground,
            section -> new Stock.Step(section.centre(), diameters[section.number()]),
            newId);
    graft.adopt(leafy ? Pruning.of(lines, this::isReplaced) : lines, leafy);
    for (Leaf leaf : refined.size() == leaves.size() ? refined : leaves) {
      graft.add(leaf, Objects.requireNonNull(bases.get(leaf.id())));
    }
    return graft.tree(leafy);
  }

  /** Whether a place belongs to a blade, or the volume rules it out. */
  private boolean isReplaced(Vec3 place) {
    return sections.volume().near(place) < 0 || isInBlade(place);
  }

  private boolean isInBlade(Vec3 place) {
    int voxel = sections.volume().near(place);
    return voxel >= 0 && inBlades.get(voxel);
  }

  private static double apart(Leaf one, Leaf other) {
    return DoubleStream.of(0.5, 0.9)
        .map(share -> at(one, share).distance(at(other, share)))
        .average()
        .orElseThrow();
  }

  private static Vec3 at(Leaf leaf, double share) {
    return new Polyline(leaf.midrib()).at(share * leaf.lengthMm());
  }
}
