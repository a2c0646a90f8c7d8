package ramify.service;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.io.Failures;
import ramify.io.Json;
import ramify.result.Estimate;

/**
 * The way into one data folder's captures. A frame is journalled before it is acknowledged.
 * Thread-safe: calls for one capture take turns, and different captures do not wait for each other.
 */
public final class Registry implements AutoCloseable {
  /** The origin of captures that this server alone is responsible for. */
  public static final String HTTP = "http";

  /**
   * How captures are run.
   *
   * @param rig for frames that come without cameras
   * @param idle the silence after which a capture is finished
   */
  public record Setup(
      Workers workers,
      Settings settings,
      Rig rig,
      Duration idle,
      int mostCaptures,
      Consumer<String> log,
      Meters meters) {
    /** With meters of its own. */
    public Setup(
        Workers workers,
        Settings settings,
        Rig rig,
        Duration idle,
        int mostCaptures,
        Consumer<String> log) {
      this(workers, settings, rig, idle, mostCaptures, log, new Meters());
    }
  }

  private final Setup setup;
  private final Store store;
  private final Catalogue catalogue = new Catalogue();
  private final ResultUpdater updater;
  private final CaptureLifecycle lifecycle;
  private final CaptureIndex index;
  private final Admission admission;
  private final Health health = new Health();

  /**
   * Opens a data folder, and takes up the captures that were sent over HTTP and have not ended.
   * Kafka's come again from Kafka.
   */
  public Registry(Path data, Setup setup) {
    this.setup = setup;
    store = new Store(data, setup.rig());
    updater = new ResultUpdater(store, catalogue, setup, this::find);
    lifecycle = new CaptureLifecycle(store, catalogue, updater.plants(), setup);
    index = new CaptureIndex(store, catalogue, lifecycle, setup.log());
    admission = new Admission(store, lifecycle, setup);
    index.start();
    health.watch(store, lifecycle, setup.workers());
    setup.meters().watch(catalogue, lifecycle, store);
  }

  /** Opens a capture, and says whether it is new. The same header again is harmless. */
  public boolean start(String id, Json header, String origin) {
    Journal journal = store.at(id);
    Capture capture = store.header(header, id, warning -> setup.log().accept(id + ": " + warning));
    StoredCapture.check(header);
    return store.locked(
        id,
        () -> {
          boolean fresh = !journal.exists();
          admission.checkStart(journal, capture, origin);
          if (fresh) {
            // A deletion that was cut short may have left frames behind.
            journal.delete();
            journal.start(header.node(), origin);
          }
          open(journal);
          return fresh;
        });
  }

  /**
   * Stores frames, and says whether any is new. One that comes after the finish has the capture
   * reconstructed again.
   */
  public boolean add(String id, List<Upload> uploads) {
    Capture header = store.header(store.existing(id));
    hear(id);
    boolean fresh = false;
    for (Upload upload : uploads) {
      Shot sent =
          CaptureJson.shot(
              upload.frame(),
              upload.number(),
              header,
              Optional.of(Path.of("")),
              name -> Path.of(""),
              warning -> setup.log().accept(id + ": " + warning));
      fresh |= store.locked(id, () -> add(store.existing(id), header, upload, sent));
    }
    return fresh;
  }

  private boolean add(Journal journal, Capture header, Upload upload, Shot sent) {
    if (admission.isRepeat(journal, upload)) {
      open(journal);
      return false;
    }
    Optional<LiveCapture> capture =
        lifecycle.find(journal.id()).filter(running -> !running.isFinishing());
    admission.checkFrame(journal, capture, upload, sent);
    journal.add(upload);
    capture.ifPresentOrElse(
        running -> running.add(journal.shot(upload.number(), header)),
        () -> lifecycle.resume(journal));
    capture.filter(LiveCapture::isComplete).ifPresent(lifecycle::finish);
    return true;
  }

  /** Says that no more frames will come. Saying it again is harmless. */
  public Status finish(String id) {
    return store.locked(
        id,
        () -> {
          open(store.existing(id)).ifPresent(lifecycle::finish);
          return status(id);
        });
  }

  /** Starts a capture's silence afresh, because its rig may have been trying. */
  public void hear(String id) {
    lifecycle.find(id).filter(capture -> !capture.isFinishing()).ifPresent(LiveCapture::hear);
  }

  /** Whether an open capture has had no frame for the idle time. */
  public boolean isSilent(String id) {
    return lifecycle
        .find(id)
        .filter(capture -> !capture.isFinishing() && capture.silence().compareTo(setup.idle()) > 0)
        .isPresent();
  }

  /** Finishes the captures of HTTP that have gone silent. */
  public void finishSilent() {
    for (LiveCapture capture : lifecycle.all()) {
      String id = capture.journal().id();
      try {
        if (capture.ownsIdle() && isSilent(id)) {
          finish(id);
        }
      } catch (RuntimeException e) {
        setup.log().accept(id + ": " + Failures.describe(e));
      }
    }
  }

  /** Stops work on a capture that another server has taken over. Its journal stays. */
  public void release(String id) {
    store.locking(id, () -> lifecycle.release(id));
  }

  /**
   * Takes back a capture's finish, so that it waits for more frames. Those with the {@code
   * unwanted} fingerprints go, and so do all whose images have been dropped.
   */
  public void reopen(String id, Set<String> unwanted) {
    store.locking(
        id,
        () -> {
          Journal journal = store.existing(id);
          if (journal.reopen(unwanted)) {
            lifecycle.resume(journal);
          } else {
            open(journal);
          }
        });
  }

  /** Removes a capture and all its files, whatever its state. */
  public void delete(String id) {
    store.locking(
        id,
        () -> {
          Journal journal = store.at(id).isHalfDeleted() ? store.at(id) : store.existing(id);
          lifecycle
              .find(id)
              .map(capture -> capture.outcome(Estimate.EMPTY, Optional.of("it has been deleted")))
              .ifPresent(lifecycle::announce);
          lifecycle.release(id);
          catalogue.remove(id);
          store.delete(journal);
        });
  }

  private Optional<LiveCapture> open(Journal journal) {
    return find(journal.id()).filter(Status::hasEnded).isPresent()
        ? Optional.empty()
        : lifecycle.find(journal.id()).or(() -> Optional.of(lifecycle.resume(journal)));
  }

  /**
   * Calls a listener, which must be quick, after each update of any capture, until the returned
   * action is run.
   */
  public Runnable listen(Consumer<Status> listener) {
    return lifecycle.listen(listener);
  }

  public Status status(String id) {
    return find(id).orElseThrow(() -> Refusal.unknown(id));
  }

  /** As {@link CaptureIndex#find}. */
  public Optional<Status> find(String id) {
    return index.find(id);
  }

  public CaptureIndex index() {
    return index;
  }

  public int openCaptures() {
    return lifecycle.all().size();
  }

  public boolean isFull() {
    return admission.isFull();
  }

  /** What is stored of a capture, whether it runs here or not. */
  public Optional<StoredCapture> holding(String id) {
    return store.locked(
        id, () -> Optional.of(store.at(id)).filter(Journal::exists).map(StoredCapture::of));
  }

  public Downloads downloads(String id) {
    return new Downloads(store, lifecycle, id);
  }

  public Corrections corrections() {
    return new Corrections(store, catalogue, lifecycle, updater.plants(), setup);
  }

  public ResultUpdater updater() {
    return updater;
  }

  /** Applies a rule of retention to the captures that have ended. */
  public Retention retention(Retention.Rule rule) {
    return new Retention(rule, store, catalogue, setup.log());
  }

  public Outbox outbox() {
    return store.outbox();
  }

  /** The silence after which a capture is finished. */
  public Duration idle() {
    return setup.idle();
  }

  public Health health() {
    return health;
  }

  public Meters meters() {
    return setup.meters();
  }

  @Override
  public void close() {
    index.close();
    updater.close();
    lifecycle.close();
    store.close();
  }
}
