package ramify.service;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Failures;
import ramify.io.Images;
import ramify.io.Json;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.vision.Photo;

/**
 * All captures of one data folder. A frame is journalled before it is acknowledged, and what is in
 * memory can always be rebuilt from the journal. Thread-safe: calls for one capture take turns, and
 * different captures do not wait for each other.
 */
public final class Registry implements AutoCloseable {
  /** The origin of captures that this server alone is responsible for. */
  public static final String HTTP = "http";

  private static final int LOCKS = 256;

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
      Consumer<String> log) {}

  private final Path folder;
  private final Setup setup;
  private final FolderLock lock;
  private final Object[] locks = Stream.generate(Object::new).limit(LOCKS).toArray();
  private final Map<String, LiveCapture> live = new ConcurrentHashMap<>();
  private final Map<String, Status> ended = new ConcurrentHashMap<>();
  private final List<Consumer<Status>> listeners = new CopyOnWriteArrayList<>();
  private final ExecutorService endings = Executors.newSingleThreadExecutor();

  /**
   * Opens a data folder, and takes up the captures that were sent over HTTP and have not ended.
   * Kafka's come again from Kafka.
   */
  public Registry(Path data, Setup setup) {
    this.setup = setup;
    folder = data.resolve("captures");
    lock = new FolderLock(data, folder);
    for (Journal journal :
        Disk.list(folder).stream().map(Journal::new).filter(Journal::exists).toList()) {
      try {
        journal.outcome().ifPresent(status -> ended.put(journal.id(), status));
        if (!ended.containsKey(journal.id()) && journal.origin().equals(HTTP)) {
          locked(journal.id(), () -> resume(journal));
        }
      } catch (BadInput e) {
        setup.log().accept(journal.id() + " cannot be resumed: " + e.getMessage());
        ended.put(
            journal.id(),
            Status.of(
                journal.id(),
                Status.FAILED,
                journal.numbers().size(),
                Estimate.EMPTY,
                Failures.describe(e)));
      }
    }
  }

  /** Opens a capture, and says whether it is new. The same header again is harmless. */
  public boolean start(String id, Json header, String origin) {
    Journal journal = new Journal(folder.resolve(Limits.id(id)));
    Capture capture = read(header, id, warning -> setup.log().accept(id + ": " + warning));
    if (!header.get("frames").itemsOrNone().isEmpty()) {
      throw header.get("frames").fault("must be left out; send each frame with its image");
    }
    return locked(
        id,
        () -> {
          boolean fresh = !journal.exists();
          if (!fresh
              && !CaptureJson.headerJson(capture, id)
                  .equals(CaptureJson.headerJson(header(journal), id))) {
            throw new Refusal(Refusal.Kind.CONFLICT, id + " exists with another description");
          }
          if (fresh && origin.equals(HTTP) && isFull()) {
            throw new Refusal(
                Refusal.Kind.BUSY,
                setup.mostCaptures()
                    + " captures are open, which is the limit. Try again when one has ended");
          }
          if (fresh) {
            journal.start(header.node(), origin);
          }
          open(journal);
          return fresh;
        });
  }

  /**
   * Stores a frame and says whether it is new. One that comes after the finish has the capture
   * reconstructed again.
   */
  public boolean add(String id, int number, Json frame, byte[] image, Optional<byte[]> mask) {
    Journal journal = journal(id);
    if (image.length > Limits.IMAGE_BYTES) {
      throw new BadInput.TooLarge(
          "the image is over the limit of " + (Limits.IMAGE_BYTES >> 20) + " MB");
    }
    String extension = Images.inspect(image, "the image of frame " + number);
    Capture header = header(journal);
    Shot sent =
        CaptureJson.shot(
            frame,
            number,
            header,
            Optional.of(folder),
            name -> folder,
            warning -> setup.log().accept(id + ": " + warning));

    return locked(
        id,
        () -> {
          if (journal.has(number)) {
            if (!Arrays.equals(image, Disk.bytes(journal.shot(number, header).image()))) {
              throw new Refusal(
                  Refusal.Kind.CONFLICT,
                  "frame " + number + " of " + id + " has another image already");
            }
            open(journal);
            return false;
          }
          Optional<LiveCapture> capture =
              Optional.ofNullable(live.get(id)).filter(running -> !running.isFinishing());
          journal.add(number, frame, image, extension, mask);
          if (capture.isEmpty()) {
            resume(journal);
          } else {
            capture.get().add(journal.shot(number, header));
            if (capture.get().isComplete()) {
              finish(capture.get());
            }
          }
          return true;
        });
  }

  /** Says that no more frames will come. Saying it again is harmless. */
  public Status finish(String id) {
    Journal journal = journal(id);
    return locked(
        id,
        () -> {
          open(journal).ifPresent(this::finish);
          return status(id);
        });
  }

  /** Finishes the captures that have gone silent. */
  public void finishSilent() {
    live.forEach(
        (id, capture) -> {
          try {
            if (!capture.isFinishing() && capture.silence().compareTo(setup.idle()) > 0) {
              finish(id);
            }
          } catch (RuntimeException e) {
            setup.log().accept(id + ": " + Failures.describe(e));
          }
        });
  }

  /** Stops work on a capture that another server has taken over. Its journal stays. */
  public void release(String id) {
    Optional.ofNullable(locked(id, () -> live.remove(id))).ifPresent(LiveCapture::cancel);
  }

  private Optional<LiveCapture> open(Journal journal) {
    return ended.containsKey(journal.id())
        ? Optional.empty()
        : Optional.ofNullable(live.get(journal.id())).or(() -> Optional.of(resume(journal)));
  }

  /** Replays the journal, in place of anything that runs. */
  private LiveCapture resume(Journal journal) {
    Capture header = header(journal);
    List<Shot> shots =
        journal.numbers().stream().map(number -> journal.shot(number, header)).toList();
    LiveCapture capture =
        new LiveCapture(journal, header, setup, changed -> announce(changed.status()));
    Optional.ofNullable(live.put(journal.id(), capture)).ifPresent(LiveCapture::cancel);
    ended.remove(journal.id());
    shots.forEach(capture::add);
    if (journal.isFinishing() || capture.isComplete()) {
      finish(capture);
    }
    return capture;
  }

  private void finish(LiveCapture capture) {
    if (!capture.isFinishing()) {
      capture.journal().finish();
      capture
          .finish()
          .whenCompleteAsync(
              (estimate, failure) ->
                  locked(capture.journal().id(), () -> end(capture, estimate, failure)),
              endings);
      announce(capture.status());
    }
  }

  /** Stores the result and lets the capture leave memory, unless it has been replaced. */
  private boolean end(LiveCapture capture, @Nullable Estimate result, @Nullable Throwable failure) {
    String id = capture.journal().id();
    if (live.get(id) != capture) {
      return false;
    }
    Estimate estimate = result == null ? capture.latest() : result;
    Status status;
    try {
      String error =
          failure == null ? capture.problem(estimate).orElse("") : Failures.describe(failure);
      status = capture.status(error.isEmpty() ? Status.DONE : Status.FAILED, estimate, error);
      capture.journal().end(status, capture.result(estimate));
    } catch (RuntimeException e) {
      status =
          capture.status(
              Status.FAILED,
              estimate,
              Failures.describe(e) + ". The frames are kept, and a restart tries again");
    }
    ended.put(id, status);
    live.remove(id);
    setup
        .log()
        .accept(
            id
                + ": "
                + status.state()
                + (status.error().isEmpty()
                    ? ", " + status.curves() + " curves from " + status.framesUsed() + " frames"
                    : ": " + status.error()));
    announce(status);
    return true;
  }

  private void announce(Status status) {
    listeners.forEach(listener -> listener.accept(status));
  }

  /**
   * Calls a listener, which must be quick, after each update of any capture, until the returned
   * action is run.
   */
  public Runnable listen(Consumer<Status> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  public Status status(String id) {
    return find(id).orElseThrow(() -> unknown(id));
  }

  /** The status of a capture that is running here or has ended here. */
  public Optional<Status> find(String id) {
    return Optional.ofNullable(live.get(id))
        .map(LiveCapture::status)
        .or(() -> Optional.ofNullable(ended.get(id)));
  }

  /** The open captures first. */
  public List<Status> list() {
    return Stream.concat(live.keySet().stream(), ended.keySet().stream())
        .distinct()
        .flatMap(id -> find(id).stream())
        .sorted(Comparator.comparing(Status::hasEnded).thenComparing(Status::id))
        .toList();
  }

  public int openCaptures() {
    return live.size();
  }

  public boolean isFull() {
    return live.size() >= setup.mostCaptures();
  }

  /** The latest tree of a capture that is running. */
  public Optional<TreeJson> running(String id) {
    return Optional.ofNullable(live.get(id)).map(capture -> capture.result(capture.latest()));
  }

  /** Where the results of a capture that has ended are. */
  public ResultFolder results(String id) {
    return journal(id).results();
  }

  /** A stored frame's photograph, upright. */
  public Photo photograph(String id, int number) {
    Journal journal = journal(id);
    if (!journal.has(number)) {
      throw new Refusal(Refusal.Kind.UNKNOWN, id + " has no frame " + number);
    }
    Shot shot = journal.shot(number, header(journal));
    return shot.camera()
        .map(camera -> shot.photo(camera.lens()))
        .orElseGet(() -> Images.read(shot.image()));
  }

  private Journal journal(String id) {
    Journal journal = new Journal(folder.resolve(Limits.id(id)));
    if (!journal.exists()) {
      throw unknown(id);
    }
    return journal;
  }

  private Capture header(Journal journal) {
    return read(journal.header(), journal.id(), warning -> {});
  }

  private Capture read(Json header, String id, Consumer<String> warn) {
    return CaptureJson.header(header, id, warn).orOn(setup.rig());
  }

  private static Refusal unknown(String id) {
    return new Refusal(
        Refusal.Kind.UNKNOWN, "there is no capture " + id + ". Send its description first");
  }

  private <T> T locked(String id, Supplier<T> job) {
    synchronized (locks[Math.floorMod(id.hashCode(), LOCKS)]) {
      return job.get();
    }
  }

  @Override
  public void close() {
    List.copyOf(live.keySet()).forEach(this::release);
    endings.shutdown();
    lock.close();
  }
}
