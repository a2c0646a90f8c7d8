package ramify.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.camera.Scale;
import ramify.exporter.Rows;
import ramify.exporter.Table;
import ramify.format.Capture;
import ramify.format.Fingerprint;
import ramify.format.Origin;
import ramify.format.TreeJson;
import ramify.growth.Observation;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Failures;
import ramify.io.Json;
import ramify.io.Scratch;
import ramify.report.ResultFolder;
import ramify.report.Thumbnail;
import ramify.result.Estimate;
import ramify.result.Verdict;

/**
 * An experiment's results, a folder for each. A result is written aside and moved in, with its tree
 * last, so a kill leaves none half done. Thread-safe, for one thread to a capture.
 */
final class Results {
  private static final String SCRATCH = ".unfinished";

  private final Path out;
  private final Recipe recipe;
  private final String recipeStamp;
  private final Consumer<String> warn;

  /** By folder: also of results that were set aside, and of those whose captures have gone. */
  private final Map<String, Summary> summaries = new ConcurrentSkipListMap<>();

  Results(Path out, Recipe recipe, Consumer<String> warn) {
    this.out = out;
    this.recipe = recipe;
    this.warn = warn;
    recipeStamp = recipe.stamp();
    tidy();
    for (Path folder : Files.isDirectory(out) ? Disk.list(out) : List.<Path>of()) {
      Summary.read(folder).ifPresent(summary -> summaries.put(Disk.name(folder), summary));
    }
  }

  /** Deletes what a run has left unfinished. */
  void tidy() {
    Disk.delete(out.resolve(SCRATCH));
  }

  ResultFolder folder(Entry entry) {
    return new ResultFolder(out.resolve(entry.id()));
  }

  /** The ids of the results that are there, by their captures' names. */
  Map<String, String> ids() {
    return summaries.entrySet().stream()
        .filter(each -> each.getKey().equals(each.getValue().observation().capture()))
        .collect(
            Collectors.toMap(
                each -> each.getValue().state().source(),
                Map.Entry::getKey,
                (first, second) -> first));
  }

  Optional<Summary> summary(Entry entry) {
    return Optional.ofNullable(summaries.get(entry.id()));
  }

  /** All that there are, those that were set aside in the order that they were. */
  Collection<Summary> everySummary() {
    return summaries.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(Comparator.comparing(Disk::naturalKey)))
        .map(Map.Entry::getValue)
        .toList();
  }

  void keep(Entry entry, Summary summary) {
    summaries.put(entry.id(), summary.write(folder(entry).folder()));
  }

  /** Whether the stamps alone show that a capture needs no work. */
  boolean isCurrent(Entry entry) {
    ResultFolder folder = folder(entry);
    return Files.exists(folder.report())
        && summary(entry)
            .filter(summary -> summary.describes(folder.folder()))
            .filter(summary -> summary.state().source().equals(entry.name()))
            .filter(
                summary ->
                    summary.state().inputs().equals(Stamp.ofCapture(entry.path(), recipeStamp)))
            .isPresent();
  }

  /**
   * Opens a capture for one job. A video's stills go afterwards, for a season's would fill the
   * disk.
   */
  <T> T using(Entry entry, Function<Capture, T> job) {
    Capture capture = recipe.open().apply(entry.path()).as(entry.id(), entry.specimen());
    try {
      return job.apply(capture);
    } finally {
      capture.shots().forEach(shot -> Scratch.release(shot.image()));
    }
  }

  /**
   * Reconstructs a capture, unless its result is of the same images and options. Says if it did.
   */
  boolean update(Entry entry) {
    String inputs = Stamp.ofCapture(entry.path(), recipeStamp);
    return using(entry, capture -> update(entry, capture, inputs));
  }

  private boolean update(Entry entry, Capture capture, String inputs) {
    String fingerprint = Fingerprint.of(capture, recipe.settings());
    ResultFolder folder = folder(entry);
    Optional<TreeJson> stored = stored(folder);
    if (stored
        .filter(tree -> tree.origin().fingerprint().equals(Optional.of(fingerprint)))
        .isPresent()) {
      TreeJson tree = stored.get();
      boolean whole = isWhole(folder, tree);
      boolean refitted = !whole && !tree.estimate().tree().curves().isEmpty();
      if (refitted) {
        store(
            entry,
            capture,
            tree.with(
                recipe
                    .workers()
                    .correct(capture, tree.estimate(), List.of(), Scale.NONE, recipe.settings()),
                tree.origin()));
      }
      if (whole || refitted) {
        Summary known =
            summary(entry)
                .filter(summary -> summary.describes(folder.folder()))
                .orElseGet(() -> summarise(entry, capture, tree));
        keep(entry, known.from(entry.name(), inputs));
        return false;
      }
    }
    Estimate estimate = recipe.workers().reconstruct(capture, recipe.settings(), update -> {});
    Failures.ofUnusable(estimate)
        .ifPresent(
            reason -> {
              throw new BadInput(capture.source() + ": " + reason);
            });
    estimate
        .skipped()
        .forEach(
            each ->
                warn.accept(
                    entry.id() + ": frame " + each.frame() + " is skipped: " + each.reason()));
    setAside(entry, stored, capture);
    Origin origin = Origin.of(entry.path()).with(fingerprint).madeWith(recipe.options());
    store(entry, capture, new TreeJson(entry.id(), estimate, origin, entry.specimen(), Map.of()));
    keep(entry, summary(entry).orElseThrow().from(entry.name(), inputs));
    return true;
  }

  private Optional<TreeJson> stored(ResultFolder folder) {
    try {
      return Optional.of(folder.tree()).filter(Files::exists).map(TreeJson::read);
    } catch (BadInput.Unreadable e) {
      throw e;
    } catch (BadInput e) {
      warn.accept(e.getMessage() + ". It is made again");
      return Optional.empty();
    }
  }

  /**
   * Tables may have been deleted, saved again by a spreadsheet, or left behind by {@code correct
   * --only tree}.
   */
  private static boolean isWhole(ResultFolder folder, TreeJson tree) {
    Set<String> ids =
        Observation.of("", 0, tree.estimate().judged(Verdict.GOOD)).parts().stream()
            .map(part -> Integer.toString(part.id()))
            .collect(Collectors.toSet());
    return folder.hasAll()
        && Stream.of(Table.values())
            .allMatch(
                table ->
                    Disk.text(folder.read(table))
                        .startsWith(String.join(",", table.columns()) + "\n"))
        && Rows.ofParts(folder::read).keySet().equals(ids);
  }

  private void setAside(Entry entry, Optional<TreeJson> stored, Capture capture) {
    ResultFolder folder = folder(entry);
    if (!Files.exists(folder.tree())) {
      return;
    }
    Optional<Summary> old =
        summary(entry)
            .or(() -> stored.map(tree -> describe(entry, tree, "{}").write(folder.folder())));
    Path aside = folder.moveAside();
    summaries.remove(entry.id());
    old.ifPresent(summary -> summaries.put(Disk.name(aside), summary));
    warn.accept(
        capture.id()
            + " has other images, options or release than its result, which is kept as "
            + aside
            + (stored.filter(tree -> tree.origin().edits() > 0).isPresent()
                ? ". Its corrections no longer apply"
                : ""));
  }

  /** Puts a result in place of the one that is there, and returns it. */
  TreeJson store(Entry entry, Capture capture, TreeJson result) {
    ResultFolder scratch = new ResultFolder(out.resolve(SCRATCH).resolve(entry.id()));
    scratch.writeAll(result, capture.shots(), recipe.threads());
    scratch.moveTo(folder(entry));
    keep(entry, summarise(entry, capture, result));
    return result;
  }

  private Summary summarise(Entry entry, Capture capture, TreeJson result) {
    Optional<Thumbnail> picture = Thumbnail.of(result.estimate(), capture);
    picture.ifPresent(
        small -> Disk.write(folder(entry).folder().resolve(Thumbnail.FILE), small.jpeg()));
    return describe(
        entry,
        result,
        new String(Json.compact(picture.map(Thumbnail::outlines).orElse(Map.of())), UTF_8));
  }

  private Summary describe(Entry entry, TreeJson result, String outlines) {
    Optional<Summary> before = summary(entry);
    Observation observation =
        Rows.measured(
                Observation.ofShape(entry.id(), entry.moment().day(), result.estimate()),
                folder(entry)::read)
            .with(result.organs())
            .havingSought(before.map(old -> old.observation().sought()).orElse(Set.of()));
    return new Summary(
        new Summary.State(
            entry.name(),
            before.map(old -> old.state().inputs()).orElse(""),
            "",
            "",
            before.map(old -> old.state().lastOrgan()).orElse(0)),
        result.specimen(),
        result.estimate().verdict(),
        result.origin(),
        observation,
        outlines);
  }
}
