package ramify.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ramify.camera.Scale;
import ramify.correction.Edit;
import ramify.format.CaptureJson;
import ramify.format.EditsJson;
import ramify.format.Origin;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.report.ResultFolder;

/**
 * Corrections that an experiment's results do not have yet: files that a report has saved, and
 * results that {@code correct} has written beside the one that it was given.
 */
final class PendingEdits {
  private static final String SAVED = "." + EditsJson.FILE;

  private final Path out;
  private final Results results;
  private final Recipe recipe;
  private final Consumer<String> warn;
  private final Map<String, List<Path>> beside = new HashMap<>();

  /** The ids are those of the experiment's own results. */
  PendingEdits(Path out, Set<String> ids, Results results, Recipe recipe, Consumer<String> warn) {
    this.out = out;
    this.results = results;
    this.recipe = recipe;
    this.warn = warn;
    Disk.list(out).stream()
        .filter(folder -> !Disk.name(folder).matches(".*\\.earlier-\\d+"))
        .map(folder -> ids.contains(Disk.name(folder)) ? folder.resolve("corrected") : folder)
        .filter(
            folder ->
                Files.exists(new ResultFolder(folder).automatic())
                    && Summary.read(folder).isEmpty())
        .forEach(this::note);
  }

  private void note(Path folder) {
    try {
      beside.computeIfAbsent(TreeJson.read(folder).capture(), id -> new ArrayList<>()).add(folder);
    } catch (BadInput e) {
      warn.accept(e.getMessage() + ". That correction is not used");
    }
  }

  /** The capture's result must be up to date. Returns whether it was changed. */
  boolean apply(Entry entry) {
    boolean changed = false;
    for (Path folder : beside.getOrDefault(entry.id(), List.of())) {
      changed |= adopt(entry, new ResultFolder(folder));
    }
    ResultFolder folder = results.folder(entry);
    for (Path file :
        Stream.of(
                out.resolve(entry.id() + SAVED),
                folder.folder().resolve(entry.id() + SAVED),
                folder.edits())
            .filter(Files::exists)
            .toList()) {
      try {
        changed |= apply(entry, file);
      } catch (BadInput e) {
        warn.accept(e.getMessage() + ". These edits are not used");
      }
    }
    return changed;
  }

  /** A copy counts if it has more edits of the same reconstruction. */
  private boolean adopt(Entry entry, ResultFolder copy) {
    Origin own = results.summary(entry).orElseThrow().origin();
    Origin other = TreeJson.read(copy.tree()).origin();
    if (!other.fingerprint().equals(own.fingerprint())) {
      warn.accept(
          copy.folder()
              + " corrects another reconstruction of "
              + entry.id()
              + ", and is not used");
      return false;
    }
    if (other.edits() > own.edits()) {
      copy.copyTo(results.folder(entry));
      results.update(entry);
    }
    return other.edits() > own.edits();
  }

  private boolean apply(Entry entry, Path file) {
    ResultFolder folder = results.folder(entry);
    int made = results.summary(entry).orElseThrow().origin().edits();
    Json document = CaptureJson.parse(file, warn);
    Optional<Integer> after = EditsJson.after(document);
    boolean isRecord = file.equals(folder.edits());
    if (isRecord && after.isEmpty() && made > 0) {
      return false;
    }
    if (after.orElse(made) != made) {
      throw new BadInput(
          file
              + " was made on the result when it had "
              + after.orElse(0)
              + " edits, and it has "
              + made
              + " now");
    }
    TreeJson before = TreeJson.read(folder.tree());
    List<Edit> edits = EditsJson.read(document, before.estimate(), warn);
    if (edits.isEmpty()) {
      return false;
    }
    if (made == 0) {
      Disk.write(folder.automatic(), Disk.bytes(folder.tree()));
    }
    results.using(
        entry,
        capture ->
            results.store(
                entry,
                capture,
                before.edited(
                    recipe
                        .workers()
                        .correct(capture, before.estimate(), edits, Scale.NONE, recipe.settings()),
                    edits)));
    Disk.write(
        folder.edits(),
        EditsJson.joined(
            isRecord || made == 0 || !Files.exists(folder.edits())
                ? List.of(document)
                : List.of(Json.read(folder.edits()), document)));
    if (!isRecord) {
      Disk.delete(file);
    }
    return true;
  }
}
