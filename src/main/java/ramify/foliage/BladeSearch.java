package ramify.foliage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.blade.Blade;
import ramify.foliage.Scene.Footprint;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;
import ramify.volume.Section;
import ramify.volume.Sections;

/**
 * Searches for the blades that explain the masks best. Every move replaces some blades by others,
 * and is kept if the scene's score rises by more than the Occam factor that it adds.
 */
final class BladeSearch {

  /** What a blade must explain better than a stem does, in pixels of width. */
  private static final double FLATNESS_PX = 0.5;

  /** What a longer tip must explain, in pixels of width. */
  private static final double TIP_PX = 0.5;

  private static final int BIRTH_ROUNDS = 3;

  /** A sheet is held against a stem of at most this share of its width. */
  private static final double ROUND = 0.12;

  /** A plant is a grass if plain straps cover this share of it. */
  private static final double GRASS = 0.3;

  /** Keeps the logarithm of a share finite. */
  private static final double SLIGHT = 0.02;

  /** A blade in the scene. */
  record Organ(Piece piece, Blade blade, Swing swing, Footprint footprint) {}

  private final Scene scene;
  private final Sections sections;
  private final Stems stems;
  private final Proposals proposals;
  private final List<Organ> organs = new ArrayList<>();
  private final List<Organ> undecided = new ArrayList<>();
  private final Set<List<Piece>> tried = new HashSet<>();
  private final Set<Piece> sheets = new HashSet<>();
  private boolean grass;
  private boolean culm;

  BladeSearch(Scene scene, Sections sections, Stems stems) {
    this.scene = scene;
    this.sections = sections;
    this.stems = stems;
    proposals = new Proposals(sections);
  }

  List<Organ> organs() {
    return List.copyOf(organs);
  }

  /** Fits a blade to each cut of the volume. */
  void begin() {
    pieces(Cuts.of(sections)).forEach(piece -> enter(organ(piece)));
    organs.sort(Comparator.comparingInt(organ -> -organ.piece().voxels().length));
    List.copyOf(organs).forEach(this::refit);
  }

  /** Tries the sheets of a measured surface in place of the blades that hold them, then beside. */
  void offer(List<Piece> sheets) {
    this.sheets.addAll(sheets);
    List<Piece> left = new ArrayList<>(sheets);
    for (Organ organ : List.copyOf(organs)) {
      BitSet own = new BitSet();
      IntStream.of(organ.piece().voxels()).forEach(own::set);
      List<Piece> held =
          left.stream()
              .filter(
                  sheet ->
                      2 * IntStream.of(sheet.voxels()).filter(own::get).count()
                          > sheet.voxels().length)
              .toList();
      if (!held.isEmpty() && replace(List.of(organ), held)) {
        left.removeAll(held);
      }
    }

    left.forEach(sheet -> replace(List.of(), List.of(sheet)));
  }

  /** Makes all other moves. */
  void finish() {
    merge();
    organs.stream().filter(organ -> !isSheet(organ)).toList().forEach(this::split);
    organs.stream().filter(organ -> !isSheet(organ)).toList().forEach(this::extend);

    culm = isCulm();
    grass = culm || hasPlainStraps();
    if (grass && sheets.isEmpty()) {
      // A grass has no forks, so a clump in it is young leaves, of which only tips stand out.
      stems.dropClumps();
      organs.stream().filter(organ -> !isStrap(organ)).toList().forEach(this::extend);
    }
    // What a surface leaves bare is the plant's dark inside, where a blade would be a guess.
    for (int round = 0; sheets.isEmpty() && round < BIRTH_ROUNDS && bear(); round++) {
      merge();
    }
    List.copyOf(organs).forEach(this::refit);
    organs.stream()
        .filter(organ -> isStrap(organ) && !isSheet(organ))
        .toList()
        .forEach(this::follow);
    prune();
  }

  /** Drops the blades that do not pay, the smallest first. */
  void prune() {
    organs.sort(Comparator.comparingInt(organ -> organ.piece().voxels().length));
    for (Organ organ : List.copyOf(organs)) {
      Gains gains = gains(organ);
      if (margin(organ, gains) < 0) {
        if (gains.blade() > Math.max(gains.stem(), occam(organ)) && !holdsLines(organ)) {
          undecided.add(organ);
        }
        leave(organ);
      }
    }
  }

  /**
   * Brings back the pruned blades that explain more than a round stem, though not by enough, and
   * through which no line runs. On a plant of stems, lines would have shown a stem there.
   */
  void restoreUndecided() {
    undecided.forEach(this::enter);
    undecided.clear();
  }

  /** Whether lines run through a blade, as they do through a pod or a clump of buds. */
  boolean holdsLines(Organ organ) {
    return gains(organ).lines() >= occam(organ);
  }

  /** Where the plain blades are straps, a strap that looks round is a rolled or narrow leaf. */
  private boolean hasPlainStraps() {
    List<Footprint> straps =
        organs.stream()
            .filter(organ -> isStrap(organ) && margin(organ) > 0)
            .map(Organ::footprint)
            .toList();
    return scene.cover(straps, 0).blades() > GRASS;
  }

  /**
   * A young grass's straps are too thin to be plain, and its stem is most of its image. But lines
   * showed that stem alone, and the straps that they passed over are longer, and on the whole flat.
   */
  private boolean isCulm() {
    double lines = stems.culmMm();
    List<Organ> straps =
        organs.stream()
            .filter(organ -> lines > 0 && isStrap(organ) && !isSheet(organ))
            .toList()
            .stream()
            .filter(organ -> gains(organ).blade() > occam(organ))
            .toList();
    return straps.size() > 1
        && straps.stream().mapToDouble(organ -> organ.blade().length()).sum() > lines
        && straps.stream().map(this::gains).mapToDouble(gains -> gains.blade() - gains.stem()).sum()
            > 0;
  }

  /** Whether the plant is a grass by that sign, and so leafy however little its blades cover. */
  boolean hasCulm() {
    return culm;
  }

  private void merge() {
    for (int i = 0; i < organs.size(); i++) {
      for (int j = 0; j < i; j++) {
        List<Organ> pair = List.of(organs.get(j), organs.get(i));
        if (pair.stream().noneMatch(this::isSheet)
            && tried.add(pair.stream().map(Organ::piece).toList())
            && proposals
                .joined(pair.get(0).piece(), pair.get(1).piece())
                .filter(voxels -> attempt(pair, List.of(voxels)))
                .isPresent()) {
          i = 0;
        }
      }
    }
  }

  private void split(Organ organ) {
    for (List<int[]> halves : proposals.halves(organ.piece())) {
      if (attempt(List.of(organ), halves)) {
        List.copyOf(organs.subList(organs.size() - 2, organs.size())).forEach(this::split);
        return;
      }
    }
  }

  private void extend(Organ organ) {
    proposals
        .longer(organ.piece())
        .filter(voxels -> attempt(List.of(organ), List.of(voxels)))
        .map(voxels -> organs.get(organs.size() - 1))
        .filter(
            longer ->
                sections.distance(longer.piece().base())
                    < sections.distance(organ.piece().base()) - 1)
        .ifPresent(this::extend);
  }

  /** Lengthens a blade at its tip, for as long as that gains what a narrow tip would. */
  private void follow(Organ organ) {
    Blade blade = organ.blade();
    Tips.follow(blade, place -> scene.support(place, blade, organ.swing()), 1 / scene.pixels(1))
        .filter(
            longer ->
                replace(
                    List.of(organ),
                    List.of(new Piece(organ.piece().voxels(), organ.piece().base(), longer)),
                    TIP_PX * Math.max(1, scene.pixels(longer.length() - blade.length()))))
        .ifPresent(longer -> follow(organs.get(organs.size() - 1)));
  }

  /** Whether the way from a blade to its foot comes near a curve within the blade's own length. */
  boolean isAttached(Organ organ, CurveTree lines) {
    PointSearch search = new PointSearch(lines.points());
    return Stream.iterate(sections.of(organ.piece().base()), Objects::nonNull, Section::parent)
        .map(Section::centre)
        .takeWhile(place -> place.distance(organ.blade().midrib(0)) < organ.blade().length())
        .anyMatch(place -> search.distance(place) < Cuts.SHORTEST * sections.volume().side());
  }

  /** What the judge of a blade's probability is told. */
  float[] cues(Organ organ) {
    Blade blade = organ.blade();
    double area = scene.area(organ.footprint()) + 1;
    double width = blade.width() + Numbers.TINY;
    double largest = organs.stream().mapToDouble(each -> each.blade().area()).max().orElseThrow();
    double volume = organ.piece().voxels().length * Math.pow(sections.volume().side(), 3);
    Gains gains = gains(organ);
    return Network.cues(
        Math.log(1 + Math.max(0, need(organ))),
        Math.min(1, gains.blade() / area),
        Math.min(1, (gains.blade() - gains.stem()) / area),
        Math.log(SLIGHT + scene.spill(organ.footprint())),
        blade.width(0) / width,
        blade.width(blade.stations() - 1) / width,
        Math.log(SLIGHT + blade.area() / (largest + Numbers.TINY)),
        Math.log(width / blade.length()),
        Math.log(volume / (blade.area() * width + Numbers.TINY)),
        Math.log(SLIGHT + blade.roughness()),
        Math.log(scene.views()));
  }

  /** By how many times its Occam factor a blade is better than what else could be there. */
  double need(Organ organ) {
    return margin(organ) / Occam.ofShape(organ.blade(), scene);
  }

  /** Whether a blade is as a grass's leaves are, on a grass. */
  boolean isGrassLeaf(Organ organ) {
    return grass && isStrap(organ) && !isSheet(organ);
  }

  /** Whether it is also plainly flat, as no pole is. */
  boolean isFlatGrassLeaf(Organ organ) {
    return isGrassLeaf(organ) && marginOverStem(organ, gains(organ)) > 0;
  }

  private boolean bear() {
    int before = organs.size();
    proposals.bare(scene).forEach(voxels -> attempt(List.of(), List.of(voxels)));
    return organs.size() > before;
  }

  /** Replaces blades by those of other voxels, if that is better. */
  private boolean attempt(List<Organ> old, List<int[]> fresh) {
    return replace(old, pieces(fresh));
  }

  private List<Piece> pieces(List<int[]> voxels) {
    return scene.parallel().map(voxels, each -> Piece.of(sections, each));
  }

  private boolean replace(List<Organ> old, List<Piece> fresh) {
    return replace(old, fresh, 0);
  }

  private boolean replace(List<Organ> old, List<Piece> fresh, double cost) {
    double change = -cost + old.stream().mapToDouble(this::leave).sum();
    List<Organ> born = fresh.stream().map(this::organ).toList();
    change += born.stream().mapToDouble(this::enter).sum();
    change += born.stream().mapToDouble(this::refit).sum();
    if (change <= 0) {
      organs.stream()
          .filter(organ -> born.stream().anyMatch(each -> each.piece().equals(organ.piece())))
          .toList()
          .forEach(this::leave);
      old.forEach(this::enter);
    }
    return change > 0;
  }

  private Organ organ(Piece piece) {
    Swing still = new Swing(scene.views());
    return new Organ(piece, piece.blade(), still, scene.of(piece.blade(), still));
  }

  /** Whether a blade is from a patch of the measured surface. */
  boolean isSheet(Organ organ) {
    return sheets.contains(organ.piece());
  }

  private double enter(Organ organ) {
    organs.add(organ);
    return stems.claim(organ.piece(), 1) + scene.draw(organ.footprint()) - occam(organ);
  }

  private double leave(Organ organ) {
    organs.remove(organ);
    return scene.erase(organ.footprint()) + stems.claim(organ.piece(), -1) + occam(organ);
  }

  private double refit(Organ organ) {
    double change = scene.erase(organ.footprint());
    Swing swing = new Swing(scene.views());
    Blade blade = scene.fit(organ.blade(), organ.piece().blade(), swing);
    Organ fitted = new Organ(organ.piece(), blade, swing, scene.of(blade, swing));
    organs.set(organs.indexOf(organ), fitted);
    return change + scene.draw(fitted.footprint()) + occam(organ) - occam(fitted);
  }

  private static boolean isStrap(Organ organ) {
    return Cuts.isStrap(organ.blade().length(), organ.blade().width());
  }

  private double occam(Organ organ) {
    return Occam.ofShape(organ.blade(), scene)
        + (isSheet(organ) ? Occam.ofSheet(scene.area(organ.footprint())) : 0);
  }

  /** By how much a blade is better than nothing, and than a stem, after its Occam factor. */
  private double margin(Organ organ) {
    return margin(organ, gains(organ));
  }

  private double margin(Organ organ, Gains gains) {
    return Math.min(
        gains.blade() - occam(organ),
        isGrassLeaf(organ) ? Double.MAX_VALUE : marginOverStem(organ, gains));
  }

  private double marginOverStem(Organ organ, Gains gains) {
    return gains.blade()
        - gains.stem()
        - Occam.EACH
        - FLATNESS_PX * scene.pixels(organ.blade().length());
  }

  private Gains gains(Organ organ) {
    Blade blade = organ.blade();
    List<Vec3> rib = IntStream.range(0, blade.stations()).mapToObj(blade::centre).toList();
    double room =
        Numbers.median(
            IntStream.range(0, rib.size()).boxed().toList(),
            i -> scene.diameter(rib.get(i), blade.tangent(i)));
    Footprint tube =
        scene.of(
            rib,
            Collections.nCopies(
                rib.size(), isSheet(organ) ? Math.min(room, ROUND * blade.width()) : room),
            organ.swing());
    double gain = -scene.erase(organ.footprint());
    // In dense foliage any thick tube fills the silhouettes, so only the surface tells a sheet from
    // one.
    double round =
        isSheet(organ)
            ? gain - scene.gainOnSurface(organ.footprint()) + scene.gainOnSurface(tube)
            : scene.gain(tube);
    double lines = stems.gainOfLines(organ.piece());
    scene.draw(organ.footprint());
    return new Gains(gain, round, lines);
  }
}
