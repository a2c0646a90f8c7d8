package ramify.service;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ramify.actors.Update;
import ramify.format.Capture;
import ramify.format.Moment;
import ramify.format.Specimen;
import ramify.format.TreeJson;
import ramify.growth.Observation;
import ramify.io.Failures;
import ramify.result.Estimate;

/**
 * The life cycle of captures: open, finishing, ended. What is in memory can always be rebuilt from
 * the journal, and that is also how a capture recovers from a lack of memory or of disk. Callers
 * hold the capture's lock.
 */
final class CaptureLifecycle implements LiveCapture.Listener, AutoCloseable {
  /** The pause before work is tried again doubles from the first to the second. */
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(16);

  private record Pause(Duration length, String cause) {
    Pause doubled(String now) {
      return new Pause(Collections.min(List.of(length.multipliedBy(2), LONGEST_PAUSE)), now);
    }
  }

  private final Store store;
  private final Catalogue catalogue;
  private final Plants plants;
  private final Registry.Setup setup;
  private final Map<String, LiveCapture> live = new ConcurrentHashMap<>();
  private final Map<String, Pause> pauses = new ConcurrentHashMap<>();
  private final List<Consumer<Status>> listeners = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService endings = Executors.newSingleThreadScheduledExecutor();

  CaptureLifecycle(Store store, Catalogue catalogue, Plants plants, Registry.Setup setup) {
    this.plants = plants;
    this.store = store;
    this.catalogue = catalogue;
    this.setup = setup;
  }

  Optional<LiveCapture> find(String id) {
    return Optional.ofNullable(live.get(id));
  }

  Collection<LiveCapture> all() {
    return live.values();
  }

  /** Why some capture waits, if one does. */
  Optional<String> holdUp() {
    return pauses.entrySet().stream()
        .map(pause -> pause.getKey() + " waits: " + pause.getValue().cause())
        .findFirst();
  }

  /** Replays a journal, in place of anything that runs. */
  LiveCapture resume(Journal journal) {
    Capture stored = store.capture(journal);
    LiveCapture capture = new LiveCapture(journal, stored.with(List.of()), setup, this);
    Optional.ofNullable(live.put(journal.id(), capture)).ifPresent(LiveCapture::cancel);
    catalogue.remove(journal.id());
    stored.shots().forEach(capture::add);
    if (journal.isFinishing() || capture.isComplete()) {
      finish(capture);
    }
    return capture;
  }

  void finish(LiveCapture capture) {
    if (!capture.isFinishing()) {
      capture.journal().finish();
      capture.finish();
      announce(capture.status());
    }
  }

  /** Stops work on a capture. Its journal stays. */
  void release(String id) {
    pauses.remove(id);
    Optional.ofNullable(live.remove(id)).ifPresent(LiveCapture::cancel);
  }

  @Override
  public void updated(LiveCapture capture, Update update) {
    setup.meters().observe(Meters.Task.UPDATE, update.spent());
    announce(capture.status());
  }

  @Override
  public void stopped(LiveCapture capture, @Nullable Estimate result, @Nullable Throwable failure) {
    later(
        capture,
        Duration.ZERO,
        () -> {
          if (failure != null && Failures.mayPass(failure)) {
            retry(
                capture,
                failure,
                () -> {
                  resume(capture.journal());
                  if (!capture.isFinishing()) {
                    pauses.remove(capture.journal().id());
                  }
                });
          } else {
            setup.meters().observe(Meters.Task.FINISH, capture.silence());
            end(
                capture,
                result == null ? capture.latest() : result,
                Optional.ofNullable(failure).map(Failures::describe));
          }
        });
  }

  /** Stores the result and lets the capture leave memory. */
  private void end(LiveCapture capture, Estimate estimate, Optional<String> error) {
    String id = capture.journal().id();
    Status outcome = capture.outcome(estimate, error);
    TreeJson result = new TreeJson(id, estimate.judged(outcome.verdict()));
    Status status = setup.meters().timing(Meters.Task.STORE, () -> store(capture, outcome, result));
    catalogue.put(status, Instant.now());
    release(id);
    setup
        .log()
        .accept(
            id
                + ": "
                + status.state()
                + (status.error().isEmpty()
                    ? ", "
                        + status.curves()
                        + " curves from "
                        + status.framesUsed()
                        + " frames, "
                        + status.verdict().grade().label()
                    : ": " + status.error()));
    announce(status);
  }

  /**
   * A capture that names its plant gets its organs first. With no date, it has that of its start.
   */
  private Status store(LiveCapture capture, Status outcome, TreeJson result) {
    Journal journal = capture.journal();
    Specimen named = capture.specimen();
    if (named.plant().isEmpty()) {
      return journal.end(outcome, result.followed(named, Map.of()));
    }
    if (journal.hasEndedWith(result.estimate())) {
      return journal.restoreStatus();
    }
    Moment date = named.date().or(() -> Moment.parse(journal.startedAt().toString())).orElseThrow();
    TreeJson followed =
        plants.follow(
            result.followed(
                new Specimen(named.plant(), Optional.of(date), named.labels()), Map.of()),
            Observation.of(journal.id(), date.day(), result.estimate()));
    return journal.end(
        Status.of(
            journal.id(),
            outcome.state(),
            outcome.framesReceived(),
            followed.estimate(),
            outcome.error(),
            0),
        followed);
  }

  /**
   * Runs a job under the capture's lock, unless it has been replaced by then, and again and again
   * until it works.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void later(LiveCapture capture, Duration pause, Runnable job) {
    String id = capture.journal().id();
    if (live.get(id) != capture || endings.isShutdown()) {
      return;
    }
    endings.schedule(
        () ->
            store.locked(
                id,
                () -> {
                  try {
                    if (live.get(id) == capture) {
                      job.run();
                    }
                  } catch (RuntimeException | OutOfMemoryError e) {
                    retry(
                        capture,
                        e,
                        Failures.mayPass(e)
                            ? job
                            : () ->
                                end(capture, Estimate.EMPTY, Optional.of(Failures.describe(e))));
                  }
                  return id;
                }),
        pause.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  private void retry(LiveCapture capture, Throwable failure, Runnable job) {
    String id = capture.journal().id();
    String cause = Failures.describe(failure);
    Pause pause =
        pauses.merge(id, new Pause(FIRST_PAUSE, cause), (last, first) -> last.doubled(cause));
    capture.holdUp(cause + ". The frames are kept, and it is tried again");
    setup.log().accept(id + ": " + capture.status().error());
    announce(capture.status());
    later(capture, pause.length(), job);
  }

  void announce(Status status) {
    listeners.forEach(listener -> listener.accept(status));
  }

  Runnable listen(Consumer<Status> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  @Override
  public void close() {
    List.copyOf(live.keySet()).forEach(id -> store.locking(id, () -> release(id)));
    endings.shutdownNow();
  }
}
