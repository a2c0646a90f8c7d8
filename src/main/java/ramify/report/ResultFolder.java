package ramify.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.exporter.Table;
import ramify.format.EditsJson;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.image.Photo;
import ramify.io.Disk;
import ramify.math.Parallel;
import ramify.result.ViewEstimate;

/** What {@code --out} receives. */
public record ResultFolder(Path folder) {
  private static final String INDIVIDUALS = "individuals.csv";

  public Path tree() {
    return folder.resolve(TreeJson.FILE);
  }

  public Path table(Table table) {
    return folder.resolve(table.file());
  }

  /** A table as it is stored, or made from the tree if an earlier release did not write it. */
  public byte[] read(Table table) {
    return Files.exists(table(table)) ? Disk.bytes(table(table)) : table.of(TreeJson.read(tree()));
  }

  public Path report() {
    return folder.resolve(Report.FILE);
  }

  /** The plant's table, with a row for each plant in the pot. */
  public byte[] readIndividuals() {
    return Files.exists(folder.resolve(INDIVIDUALS))
        ? Disk.bytes(folder.resolve(INDIVIDUALS))
        : read(Table.PLANT);
  }

  /** The tree from before a person's edits. */
  public Path automatic() {
    return folder.resolve("automatic.json");
  }

  /** All edits since then. */
  public Path edits() {
    return folder.resolve(EditsJson.FILE);
  }

  /** Whether it has its tables and its report. */
  public boolean hasAll() {
    return Files.exists(report())
        && Stream.of(Table.values()).map(this::table).allMatch(Files::exists);
  }

  /** Puts this result in place of another. Its tree comes last. */
  public void moveTo(ResultFolder other) {
    transfer(other, Disk::move);
  }

  /** Likewise, and leaves this one as it is. */
  public void copyTo(ResultFolder other) {
    transfer(other, (from, to) -> Disk.write(to, Disk.bytes(from)));
  }

  private void transfer(ResultFolder other, BiConsumer<Path, Path> how) {
    Disk.delete(other.folder.resolve(INDIVIDUALS));
    Disk.list(folder).stream()
        .flatMap(entry -> Files.isDirectory(entry) ? Disk.list(entry).stream() : Stream.of(entry))
        .sorted(Comparator.comparing(tree()::equals))
        .forEach(file -> how.accept(file, other.folder.resolve(folder.relativize(file))));
  }

  /**
   * Stores a result that differs from the one here only in its organs, its verdict or its plant.
   */
  public void rewrite(TreeJson result) {
    if (Files.exists(report())) {
      Disk.write(report(), Report.followed(Disk.bytes(report()), result));
    }
    Stream.of(table(Table.PLANT), folder.resolve(INDIVIDUALS))
        .filter(Files::exists)
        .forEach(
            file -> Disk.write(file, Table.graded(Disk.bytes(file), result.estimate().verdict())));
    result.write(tree());
  }

  /** Renames the folder to the first free NAME.earlier-N, and returns that. */
  public Path moveAside() {
    Path aside =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> folder.resolveSibling(Disk.name(folder) + ".earlier-" + number))
            .filter(Files::notExists)
            .findFirst()
            .orElseThrow();
    try {
      return Files.move(folder, aside);
    } catch (IOException e) {
      throw new UncheckedIOException(folder + " cannot be renamed to " + aside, e);
    }
  }

  /** Writes the tree after a frame, counted from 0. */
  public void writeUpdate(int index, TreeJson result) {
    result.write(folder.resolve(String.format(Locale.ROOT, "updates/%03d.json", index)));
  }

  /** Writes the tree, the tables, an overlay per view, and last the report. */
  public void writeAll(TreeJson result, List<Shot> shots, int threads) {
    Map<Table, byte[]> tables = new ConcurrentSkipListMap<>();
    Map<Integer, byte[]> previews = new ConcurrentHashMap<>();
    Map<Integer, Shot> byNumber =
        shots.stream().collect(Collectors.toMap(Shot::number, shot -> shot));
    List<Runnable> jobs = new ArrayList<>();
    jobs.add(() -> result.write(tree()));
    for (Table table : Table.values()) {
      jobs.add(() -> Disk.write(table(table), tables.computeIfAbsent(table, t -> t.of(result))));
    }
    jobs.add(
        () ->
            Table.ofIndividuals(result)
                .ifPresentOrElse(
                    rows -> Disk.write(folder.resolve(INDIVIDUALS), rows),
                    () -> Disk.delete(folder.resolve(INDIVIDUALS))));
    List<ViewEstimate> views = result.estimate().views();
    for (int i = 0; i < views.size(); i++) {
      int index = i;
      jobs.add(
          () -> {
            ViewEstimate view = views.get(index);
            previews.put(
                view.frame(),
                writeOverlay(view, Objects.requireNonNull(byNumber.get(view.frame()))));
          });
    }
    new Parallel(job -> new Thread(job).start(), threads).run(jobs);
    Disk.write(
        report(),
        Report.of(result, tables, view -> Optional.ofNullable(previews.get(view.frame()))));
  }

  /** Returns the photograph's preview. */
  private byte[] writeOverlay(ViewEstimate view, Shot shot) {
    Photo photo = shot.photo(view.camera().lens());
    Disk.write(
        folder.resolve(String.format(Locale.ROOT, "overlays/%03d.png", view.frame())),
        new Overlay(photo).tree(view).png());
    return Overlay.preview(photo);
  }
}
