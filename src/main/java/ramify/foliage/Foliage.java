package ramify.foliage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.blade.Ground;
import ramify.blade.Masking;
import ramify.learning.Classifier;
import ramify.math.Numbers;
import ramify.tree.Curve;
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

  /**
   * A twig of so many voxels is left to the volume, which knows whether it is a stalk unless the
   * foliage is dense.
   */
  private static final double TWIG = 14;

  /** A blade takes the place of the lines in it from this probability. */
  private static final double REPLACES = 0.5;

  /** Two midribs are compared at their middles, and at this share of their lengths. */
  private static final double NEAR_TIP = 0.9;

  private final Sections sections;
  private final Masking masking;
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
   * @param classifier gives a blade's probability; see {@link BladeSearch#cues}
   */
  public Foliage(
      Hull hull, CurveTree lines, List<Leaf> earlier, Classifier classifier, IntSupplier newId) {
    HullAnalysis reading = HullAnalysis.of(hull, lines);
    sections = reading.sections();
    masking = reading.hull().masking();
    Ground ground = hull.ground();
    Scene scene = reading.scene();
    BladeSearch search = reading.search();
    diameters = sections.all().stream().mapToDouble(reading.stems()::diameter).toArray();
    Vec3 onAxis = hull.views().orbit().focus();
    List<BladeSearch.Organ> pot =
        search.organs().stream()
            .filter(
                each -> Props.isPotTop(each.piece().voxels(), sections.volume(), ground, onAxis))
            .toList();
    // It may hold leaves, so the verdict must see it as bare.
    pot.stream().map(BladeSearch.Organ::footprint).forEach(scene::erase);
    Predicate<BladeSearch.Organ> isPlant =
        organ ->
            !pot.contains(organ)
                && !Props.isProp(
                    organ.piece().voxels(),
                    sections.volume(),
                    ground,
                    () -> !search.isFlatGrassLeaf(organ))
                && !Props.standsAlone(organ.piece(), organ.blade(), sections, ground);
    Cover all =
        lines.curves().isEmpty()
            ? Cover.NONE
            : cover(scene, search.organs().stream().filter(isPlant).toList(), lines);
    leafy = lines.curves().isEmpty() || all.isLeafy() || search.hasCulm();
    if (!leafy) {
      search.restoreUndecided();
    }
    List<BladeSearch.Organ> organs = search.organs().stream().filter(isPlant).toList();
    Map<BladeSearch.Organ, Double> chances = new HashMap<>();
    for (BladeSearch.Organ organ : organs) {
      float[] odds =
          classifier.logOdds(search.cues(organ), organ.blade().toLeaf(0, 0, 0, 1).points());
      chances.put(organ, Numbers.logistic(odds[0]));
    }
    ToDoubleFunction<BladeSearch.Organ> chance =
        organ -> Objects.requireNonNull(chances.get(organ));
    List<BladeSearch.Organ> kept;
    double dropped = 0;
    if (leafy) {
      kept = LeafFilter.withoutScraps(organs, chance, search, scene);
    } else {
      StemLeafFilter filter = new StemLeafFilter(organs, chance, search, lines, ground);
      kept = filter.kept(all, hull.fine());
      dropped = filter.dropped(kept);
      organs.stream()
          .filter(organ -> !kept.contains(organ))
          .map(BladeSearch.Organ::footprint)
          .forEach(scene::erase);
    }
    if (leafy && hull.fine()) {
      LeafFilter.dropSplitPot(
          kept,
          chance,
          (one, other) ->
              Props.arePotTop(
                  one.piece().voxels(), other.piece().voxels(), sections.volume(), ground, onAxis),
          scene);
    }
    List<Leaf> free = new ArrayList<>(earlier);
    for (BladeSearch.Organ organ : kept) {
      int id = idOf(organ.blade().toLeaf(0, 0, 0, 1), free, newId);
      leaves.add(organ.blade().toLeaf(id, 0, 0, chance.applyAsDouble(organ)));
      bases.put(id, Objects.requireNonNull(sections.of(organ.piece().base())));
    }
    (leafy ? reading.stems().provisional() : reading.stems().clumps()).forEach(scene::erase);
    cover = finalCover(scene, kept, lines, search.hasCulm()).withDropped(dropped);
    // An improbable blade is often a clump of leaflets, and the lines in it are their stalks.
    kept.stream()
        .filter(organ -> chance.applyAsDouble(organ) < REPLACES)
        .forEach(organ -> IntStream.of(organ.piece().voxels()).forEach(inBlades::clear));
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

  private Cover cover(Scene scene, List<BladeSearch.Organ> organs, CurveTree lines) {
    inBlades.clear();
    organs.forEach(organ -> IntStream.of(organ.piece().voxels()).forEach(inBlades::set));
    return scene.cover(
        organs.stream().map(BladeSearch.Organ::footprint).toList(),
        Pruning.of(lines, this::isInBlade, 0).lengthMm());
  }

  /** Of a leafy plant, with what its grafted curves cover, which it leaves drawn. */
  private Cover finalCover(
      Scene scene, List<BladeSearch.Organ> kept, CurveTree lines, boolean hasCulm) {
    Cover found = cover(scene, kept, lines).orLeafy(hasCulm);
    if (!leafy) {
      return found;
    }
    // These ids are thrown away, and are below any that a line or a leaf has.
    AtomicInteger ids = new AtomicInteger(Integer.MIN_VALUE);
    for (Curve curve : graft(lines, List.of(), ids::incrementAndGet).curves()) {
      List<Double> widths =
          IntStream.range(0, curve.points().size()).mapToObj(curve::diameterAt).toList();
      scene.draw(scene.of(curve.points(), widths));
    }
    return found.withCarriers(cover(scene, kept, lines).orLeafy(hasCulm));
  }

  /** What the blades were held against. */
  public Masking masking() {
    return masking;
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
    BladeAttachment graft =
        new BladeAttachment(
            sections,
            masking.ground(),
            section -> new CarrierCurves.Step(section.centre(), diameters[section.number()]),
            newId);
    double twig = masking.relief().size() > 0 ? 0 : TWIG * sections.volume().side();
    graft.adopt(leafy ? Pruning.of(lines, this::isReplaced, twig) : lines, leafy);
    Function<Leaf, Section> base = leaf -> Objects.requireNonNull(bases.get(leaf.id()));
    (refined.size() == leaves.size() ? refined : leaves)
        .stream()
            .map(this::asFound)
            .sorted(Comparator.comparingDouble(leaf -> -base.apply(leaf).distance()))
            .forEach(leaf -> graft.add(leaf, base.apply(leaf)));
    return leafy ? Culm.mended(graft.tree(true)) : graft.tree(false);
  }

  /** A leaf that {@link #mended} has turned round gets back the base that its section is of. */
  private Leaf asFound(Leaf leaf) {
    Leaf found = leaves.stream().filter(each -> each.id() == leaf.id()).findFirst().orElseThrow();
    Leaf turned = StalkRerouting.turned(leaf);
    return apart(turned, found) < apart(leaf, found) ? turned : leaf;
  }

  /** A tree that was grafted on lines, with its guessed stalks laid again. */
  public static CurveTree mended(CurveTree tree, CurveTree lines, Hull hull) {
    return StalkRerouting.of(tree, lines, hull);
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
    return DoubleStream.of(0.5, NEAR_TIP)
        .map(share -> at(one, share).distance(at(other, share)))
        .average()
        .orElseThrow();
  }

  private static Vec3 at(Leaf leaf, double share) {
    return new Polyline(leaf.midrib()).at(share * leaf.lengthMm());
  }
}
