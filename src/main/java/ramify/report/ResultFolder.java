package ramify.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.exporter.Table;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.result.ViewEstimate;
import ramify.vision.Photo;

/** What {@code --out} receives. */
public record ResultFolder(Path folder) {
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
    result.write(tree());
    Map<Table, byte[]> tables = new EnumMap<>(Table.class);
    for (Table table : Table.values()) {
      tables.put(table, table.of(result));
      Disk.write(table(table), tables.get(table));
    }
    Map<Integer, Shot> byNumber =
        shots.stream().collect(Collectors.toMap(Shot::number, shot -> shot));
    Map<Integer, byte[]> previews = new ConcurrentHashMap<>();
    List<ViewEstimate> views = result.estimate().views();
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            lane -> {
              for (int i = lane; i < views.size(); i += threads) {
                ViewEstimate view = views.get(i);
                Photo photo =
                    Objects.requireNonNull(byNumber.get(view.frame())).photo(view.camera().lens());
                Disk.write(
                    folder.resolve(String.format(Locale.ROOT, "overlays/%03d.png", view.frame())),
                    new Overlay(photo).tree(view).png());
                previews.put(view.frame(), Overlay.preview(photo));
              }
            });
    Disk.write(
        report(),
        Report.of(result, tables, view -> Optional.ofNullable(previews.get(view.frame()))));
  }
}
