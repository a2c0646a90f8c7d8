package ramify.service;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Finds and lists a data folder's captures, whether they run, have ended or are yet to be read.
 * Thread-safe.
 */
public final class CaptureIndex {
  /** So many captures are read before the server starts; the others while it runs. */
  private static final int READ_AT_ONCE = 100;

  private final Store store;
  private final Catalogue catalogue;
  private final CaptureLifecycle lifecycle;
  private final Recovery recovery;
  private final Thread scan = new Thread(this::readAll, "catalogue");
  private volatile List<String> unread = List.of();
  private volatile boolean closed;

  CaptureIndex(Store store, Catalogue catalogue, CaptureLifecycle lifecycle, Consumer<String> log) {
    this.store = store;
    this.catalogue = catalogue;
    this.lifecycle = lifecycle;
    recovery = new Recovery(store, catalogue, lifecycle, log);
  }

  /** Reads the first captures, and goes on with the others in the background. */
  void start() {
    List<String> names = store.names();
    names.stream().limit(READ_AT_ONCE).forEach(this::find);
    unread = names.stream().skip(READ_AT_ONCE).toList();
    scan.start();
  }

  /** The status of a capture that is running here or has ended here. */
  public Optional<Status> find(String id) {
    return known(id).or(() -> store.locked(id, () -> known(id).or(() -> read(store.at(id)))));
  }

  private Optional<Status> known(String id) {
    return lifecycle.find(id).map(LiveCapture::status).or(() -> catalogue.find(id));
  }

  private Optional<Status> read(Journal journal) {
    if (!closed) {
      recovery.read(journal);
    }
    return known(journal.id());
  }

  private void readAll() {
    catalogue.expect(unread);
    for (Optional<String> id = catalogue.nextUnread("");
        id.isPresent() && !closed;
        id = catalogue.nextUnread(id.get())) {
      find(id.get());
      catalogue.markRead(id.get());
    }
  }

  /** All captures, the open ones first. */
  public List<Status> list() {
    return page("", Integer.MAX_VALUE, id -> true, status -> true).stream()
        .sorted(Comparator.comparing(Status::hasEnded))
        .toList();
  }

  /** The first captures after an id that pass both tests, in order of id. */
  public List<Status> page(
      String after, int limit, Predicate<String> byId, Predicate<Status> wanted) {
    return catalogue.page(
        after,
        limit,
        lifecycle.all().stream().map(capture -> capture.journal().id()).toList(),
        id -> Optional.of(id).filter(byId).flatMap(this::find).filter(wanted));
  }

  /** The captures that have not ended, in order of id. */
  public List<Status> open() {
    return lifecycle.all().stream()
        .map(LiveCapture::status)
        .sorted(Comparator.comparing(Status::id))
        .toList();
  }

  /** Reads no more, and waits for the background. */
  void close() {
    closed = true;
    try {
      scan.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
