package ramify.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.exporter.Export;
import ramify.exporter.Table;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.image.Photo;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.report.Overlay;
import ramify.report.Report;
import ramify.report.ResultFolder;

/** A capture's latest result as files: corrected if a person has edited it. */
public final class Downloads {
  private final Store store;
  private final String id;
  private final Optional<TreeJson> running;

  Downloads(Store store, CaptureLifecycle lifecycle, String id) {
    this.store = store;
    this.id = id;
    running = lifecycle.find(id).map(capture -> new TreeJson(id, capture.latest()));
  }

  /** The latest tree.json; without the views' covariances unless {@code whole}. */
  public Disk.Content tree(boolean whole) {
    if (running.isEmpty() && whole) {
      return copy(stored().tree());
    }
    TreeJson result = result();
    return out -> result.writeTo(out, whole);
  }

  /** The tree.json from before any edit. */
  public Disk.Content automatic() {
    return running.isPresent() ? tree(true) : copy(having(store.existing(id).automatic()).tree());
  }

  public byte[] table(Table table) {
    return running.map(table::of).orElseGet(() -> stored().read(table));
  }

  /** With the photographs, unless they have been dropped. */
  public byte[] report() {
    boolean trimmed = store.existing(id).isTrimmed();
    return Report.of(
        result(),
        Stream.of(Table.values()).collect(Collectors.toMap(table -> table, this::table)),
        view ->
            trimmed ? Optional.empty() : Optional.of(Overlay.preview(photograph(view.frame()))));
  }

  public byte[] export(String extension, Export.Up up) {
    return Export.as(extension, result(), up);
  }

  /** Tells a stored frame from any other that has had or will have its id and number. */
  public String version(int number) {
    Journal journal = showing(number);
    Shot shot = journal.shot(number, store.header(journal));
    return journal.fingerprint(number)
        + shot.camera().map(camera -> "-" + camera.lens().width()).orElse("")
        + (shot.stored() ? "-stored" : "");
  }

  private Journal showing(int number) {
    Journal journal = store.existing(id);
    if (!journal.has(number) || journal.isTrimmed()) {
      throw new Refusal(Refusal.Kind.UNKNOWN, id + " has no image of frame " + number);
    }
    return journal;
  }

  /** A stored frame's photograph, upright. */
  public Photo photograph(int number) {
    Journal journal = showing(number);
    Shot shot = journal.shot(number, store.header(journal));
    return shot.camera()
        .map(camera -> shot.photo(camera.lens()))
        .orElseGet(() -> Images.read(shot.image()));
  }

  private static Disk.Content copy(Path file) {
    return out -> Files.copy(file, out);
  }

  private TreeJson result() {
    return running.orElseGet(() -> TreeJson.read(stored().tree()));
  }

  private ResultFolder stored() {
    return having(store.existing(id).results());
  }

  private ResultFolder having(ResultFolder folder) {
    if (!Files.exists(folder.tree())) {
      throw new Refusal(Refusal.Kind.UNKNOWN, id + " has no result on this server");
    }
    return folder;
  }
}
