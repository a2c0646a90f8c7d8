package ramify.experiment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import ramify.format.CaptureJson;
import ramify.growth.Observation;
import ramify.io.Disk;

/**
 * For the benchmark: a finished experiment under many plants' names, as if each had been run. The
 * copies link to the results' files, and only their summaries are their own.
 */
public final class Clones {
  private final Recipe recipe;
  private final Results results;
  private final List<List<Entry>> plants;

  /** Of an experiment that has been run with this recipe. */
  public Clones(Path folder, Path out, Recipe recipe) {
    this.recipe = recipe;
    results = new Results(out, recipe, warning -> {});
    plants =
        List.copyOf(
            Layout.of(
                    folder,
                    CaptureSearch.under(folder, out, warning -> {}),
                    Optional.empty(),
                    warning -> {})
                .withIds(results.ids())
                .byPlant()
                .values());
  }

  /**
   * Writes at least so many finished captures, and returns how many. One more, the last date of the
   * last plant, is left without a result.
   */
  public int write(int captures, Path folder, Path out) {
    int made = 0;
    for (int number = 0; made <= captures; number++) {
      String plant = "copy" + number;
      List<Entry> originals = plants.get(number % plants.size());
      List<Entry> dates =
          originals.stream()
              .map(
                  entry ->
                      new Entry(
                          folder.resolve(plant).resolve(entry.id()),
                          plant + "/" + entry.id(),
                          plant + "_" + entry.id(),
                          plant,
                          entry.moment(),
                          entry.labels()))
              .toList();
      made += dates.size();
      List<Entry> finished = made > captures ? dates.subList(0, dates.size() - 1) : dates;
      for (int i = 0; i < dates.size(); i++) {
        Entry date = dates.get(i);
        CaptureJson.write(
            results.using(originals.get(i), capture -> capture.as(date.id(), date.specimen())),
            date.id(),
            date.path().resolve(CaptureJson.FILE));
        if (i < finished.size()) {
          copy(originals.get(i), date, out.resolve(date.id()), Following.stamp(finished));
        }
      }
    }
    return made - 1;
  }

  private void copy(Entry original, Entry clone, Path into, String series) {
    try {
      Files.createDirectories(into);
      for (Path file : Disk.list(results.folder(original).folder())) {
        if (Files.isRegularFile(file)) {
          Files.createLink(into.resolve(Disk.name(file)), file);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(into + " cannot be written: " + e.getMessage(), e);
    }
    Summary summary = results.summary(original).orElseThrow();
    Observation seen = summary.observation();
    new Summary(
            new Summary.State(
                clone.name(),
                Stamp.ofCapture(clone.path(), recipe.stamp()),
                "",
                series,
                summary.state().lastOrgan()),
            clone.specimen(),
            summary.verdict(),
            summary.origin(),
            new Observation(
                clone.id(),
                seen.day(),
                seen.scaleKnown(),
                seen.parts(),
                seen.organs(),
                seen.sought()),
            summary.outlines())
        .write(into);
  }
}
