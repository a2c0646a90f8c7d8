package ramify.service;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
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

  /** So many captures are read before the server starts; the others while it runs. */
  private static final int READ_AT_ONCE = 100;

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
  private final Hindsight hindsight;
  private final Lives lives;
  private final Recovery recovery;
  private final Health health = new Health();
  private final Thread scan;
  private volatile boolean closed;

  /**
   * Opens a data folder, and takes up the captures that were sent over HTTP and have not ended.
   * Kafka's come again from Kafka.
   */
  public Registry(Path data, Setup setup) {
    this.setup = setup;
    store = new Store(data, setup.rig());
    hindsight = new Hindsight(store, catalogue, setup, this::find);
    lives = new Lives(store, catalogue, hindsight.plants(), setup);
    recovery = new Recovery(store, catalogue, lives, setup.log());
    List<String> names = store.names();
    names.stream().limit(READ_AT_ONCE).forEach(this::find);
    scan =
        new Thread(
            () -> {
              catalogue.expect(names.stream().skip(READ_AT_ONCE).toList());
              readAll();
            },
            "catalogue");
    scan.start();
    health.watch(store, lives, setup.workers());
    setup.meters().watch(catalogue, lives, store);
  }

  /** Opens a capture, and says whether it is new. The same header again is harmless. */
  public boolean start(String id, Json header, String origin) {
    Journal journal = store.at(id);
    Capture capture = store.header(header, id, warning -> setup.log().accept(id + ": " + warning));
    Holding.check(header);
    return store.locked(
        id,
        () -> {
          boolean fresh = !journal.exists();
          if (!fresh
              && !CaptureJson.headerJson(capture, id)
                  .equals(CaptureJson.headerJson(store.header(journal), id))) {
            throw new Refusal(Refusal.Kind.CONFLICT, id + " exists with another description");
          }
          if (fresh && origin.equals(HTTP) && isFull()) {
            throw new Refusal(
                Refusal.Kind.BUSY,
                setup.mostCaptures()
                    + " captures are open, which is the limit. Try again when one has ended");
          }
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
    String id = journal.id();
    if (journal.has(upload.number())) {
      if (!upload.fingerprint().equals(journal.fingerprint(upload.number()))) {
        throw new Refusal(
            Refusal.Kind.CONFLICT,
            "frame " + upload.number() + " of " + id + " has another image already");
      }
      open(journal);
      return false;
    }
    if (journal.isTrimmed()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, id + " has had its images dropped, so it takes no more frames");
    }
    Optional<LiveCapture> capture = lives.find(id).filter(running -> !running.isFinishing());
    if (!capture
        .map(running -> running.admits(sent))
        .orElseGet(
            () ->
                store.capture(journal).shots().stream()
                    .allMatch(shot -> shot.camera().isPresent() == sent.camera().isPresent()))) {
      throw upload
          .frame()
          .get("camera")
          .fault(
              sent.camera().isEmpty()
                  ? "is missing, and the capture's other frames have one"
                  : "must be given for every frame or for none");
    }
    journal.add(upload);
    capture.ifPresentOrElse(
        running -> running.add(journal.shot(upload.number(), header)), () -> lives.resume(journal));
    capture.filter(LiveCapture::isComplete).ifPresent(lives::finish);
    return true;
  }

  /** Says that no more frames will come. Saying it again is harmless. */
  public Status finish(String id) {
    return store.locked(
        id,
        () -> {
          open(store.existing(id)).ifPresent(lives::finish);
          return status(id);
        });
  }

  /** Starts a capture's silence afresh, because its rig may have been trying. */
  public void hear(String id) {
    lives.find(id).filter(capture -> !capture.isFinishing()).ifPresent(LiveCapture::hear);
  }

  /** Whether an open capture has had no frame for the idle time. */
  public boolean isSilent(String id) {
    return lives
        .find(id)
        .filter(capture -> !capture.isFinishing() && capture.silence().compareTo(setup.idle()) > 0)
        .isPresent();
  }

  /** Finishes the captures of HTTP that have gone silent. */
  public void finishSilent() {
    for (LiveCapture capture : lives.all()) {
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
    store.locking(id, () -> lives.release(id));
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
            lives.resume(journal);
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
          lives
              .find(id)
              .map(capture -> capture.outcome(Estimate.EMPTY, Optional.of("it has been deleted")))
              .ifPresent(lives::announce);
          lives.release(id);
          catalogue.remove(id);
          store.delete(journal);
        });
  }

  private Optional<LiveCapture> open(Journal journal) {
    return find(journal.id()).filter(Status::hasEnded).isPresent()
        ? Optional.empty()
        : lives.find(journal.id()).or(() -> Optional.of(lives.resume(journal)));
  }

  /**
   * Calls a listener, which must be quick, after each update of any capture, until the returned
   * action is run.
   */
  public Runnable listen(Consumer<Status> listener) {
    return lives.listen(listener);
  }

  public Status status(String id) {
    return find(id).orElseThrow(() -> Refusal.unknown(id));
  }

  /** The status of a capture that is running here or has ended here. */
  public Optional<Status> find(String id) {
    return known(id).or(() -> store.locked(id, () -> known(id).or(() -> read(store.at(id)))));
  }

  private Optional<Status> known(String id) {
    return lives.find(id).map(LiveCapture::status).or(() -> catalogue.find(id));
  }

  private Optional<Status> read(Journal journal) {
    if (!closed) {
      recovery.read(journal);
    }
    return known(journal.id());
  }

  private void readAll() {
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
        lives.all().stream().map(capture -> capture.journal().id()).toList(),
        id -> Optional.of(id).filter(byId).flatMap(this::find).filter(wanted));
  }

  /** The captures that have not ended, in order of id. */
  public List<Status> open() {
    return lives.all().stream()
        .map(LiveCapture::status)
        .sorted(Comparator.comparing(Status::id))
        .toList();
  }

  public int openCaptures() {
    return lives.all().size();
  }

  public boolean isFull() {
    return openCaptures() >= setup.mostCaptures();
  }

  /** What is stored of a capture, whether it runs here or not. */
  public Optional<Holding> holding(String id) {
    return store.locked(
        id, () -> Optional.of(store.at(id)).filter(Journal::exists).map(Holding::of));
  }

  public Downloads downloads(String id) {
    return new Downloads(store, lives, id);
  }

  public Corrections corrections() {
    return new Corrections(store, catalogue, lives, hindsight.plants(), setup);
  }

  public Hindsight hindsight() {
    return hindsight;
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
    closed = true;
    try {
      scan.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    hindsight.close();
    lives.close();
    store.close();
  }
}
