package ramify.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ramify.io.Disk;

/**
 * The captures whose result has yet to reach Kafka, as a folder with an empty file for each.
 * Retention leaves them alone. Thread-safe.
 */
public final class Outbox {
  private final Store store;
  private final Path folder;

  Outbox(Store store, Path folder) {
    this.store = store;
    this.folder = folder;
  }

  /** Waits for a removal by retention that is under way. */
  public void add(String id) {
    store.locking(
        id,
        () -> {
          if (!has(id)) {
            Disk.markDurably(folder.resolve(id));
          }
        });
  }

  public void remove(String id) {
    Disk.delete(folder.resolve(id));
  }

  public boolean has(String id) {
    return Files.exists(folder.resolve(id));
  }

  public List<String> ids() {
    return Store.idsIn(folder);
  }
}
