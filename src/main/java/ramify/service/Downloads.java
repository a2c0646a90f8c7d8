package ramify.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import ramify.exporter.Csv;
import ramify.exporter.Export;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.report.Overlay;
import ramify.report.Report;
import ramify.report.ResultFolder;
import ramify.result.Traits;

/** A capture's latest result as files. */
public record Downloads(Registry registry, String id) {
  /** The latest tree.json; without the views' covariances unless {@code whole}. */
  public Disk.Content tree(boolean whole) {
    Optional<TreeJson> running = registry.running(id);
    if (running.isEmpty() && whole) {
      Path file = stored(ResultFolder::tree);
      return out -> Files.copy(file, out);
    }
    TreeJson result = running.orElseGet(this::result);
    return out -> result.writeTo(out, whole);
  }

  public byte[] traits() {
    return registry
        .running(id)
        .map(result -> Csv.traits(Traits.of(result.estimate())))
        .orElseGet(() -> Disk.bytes(stored(ResultFolder::traits)));
  }

  public byte[] report() {
    return Report.of(
        result(),
        traits(),
        view -> Optional.of(Overlay.preview(registry.photograph(id, view.frame()))));
  }

  public byte[] export(String extension) {
    return Export.as(extension, result());
  }

  private TreeJson result() {
    return registry.running(id).orElseGet(() -> TreeJson.read(stored(ResultFolder::tree)));
  }

  private Path stored(Function<ResultFolder, Path> which) {
    Path file = which.apply(registry.results(id));
    if (!Files.exists(file)) {
      throw new Refusal(Refusal.Kind.UNKNOWN, id + " has no result on this server");
    }
    return file;
  }
}
