package ramify.service;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.actors.Update;
import ramify.format.CameraCheck;
import ramify.format.Capture;
import ramify.format.Shot;
import ramify.format.Specimen;
import ramify.io.Failures;
import ramify.result.Estimate;
import ramify.result.Verdict;

/**
 * A capture that is in memory: its actors, and the latest that they have published. Thread-safe.
 */
final class LiveCapture {
  /** What a live capture tells its owner. */
  interface Listener {
    void updated(LiveCapture capture, Update update);

    /** With an estimate, or with the failure that took its place. */
    void stopped(LiveCapture capture, @Nullable Estimate result, @Nullable Throwable failure);
  }

  private final Journal journal;
  private final Capture header;
  private final boolean ownsIdle;
  private final Registry.Setup setup;
  private final Listener listener;
  private final AtomicInteger received = new AtomicInteger();
  private final AtomicReference<Estimate> latest =
      new AtomicReference<>(
          Estimate.EMPTY.judged(
              Verdict.GOOD.and(
                  Verdict.Grade.DOUBTFUL, "few-views", "No frame has been used yet.")));
  private @Nullable Pipeline pipeline;
  private Optional<Boolean> withCameras = Optional.empty();
  private volatile boolean finishing;
  private volatile long heardAt = System.nanoTime();
  private volatile String holdUp = "";

  LiveCapture(Journal journal, Capture header, Registry.Setup setup, Listener listener) {
    this.journal = journal;
    this.header = header;
    this.setup = setup;
    this.listener = listener;
    ownsIdle = journal.origin().equals(Registry.HTTP);
  }

  Specimen specimen() {
    return header.specimen();
  }

  Journal journal() {
    return journal;
  }

  /**
   * Whether this server alone can tell that its rig is silent. A Kafka worker must first ask its
   * broker.
   */
  boolean ownsIdle() {
    return ownsIdle;
  }

  /** Whether a frame is like the first in having a camera or none. */
  synchronized boolean admits(Shot shot) {
    return withCameras.orElse(shot.camera().isPresent()) == shot.camera().isPresent();
  }

  /** The actors start with the first frame, which shows whether frames bring their own cameras. */
  synchronized void add(Shot shot) {
    if (pipeline == null) {
      withCameras = Optional.of(shot.camera().isPresent());
      pipeline =
          setup
              .workers()
              .open(
                  header.with(List.of(shot)).settings(setup.settings()),
                  update -> {
                    latest.set(update.estimate());
                    listener.updated(this, update);
                  });
      pipeline.result().whenComplete((result, failure) -> listener.stopped(this, result, failure));
    }
    hear();
    received.incrementAndGet();
    Arrival arrival = pipeline.arrival(shot, header.rig()).insisting();
    pipeline.enqueue(
        new Arrival(
            arrival.number(),
            arrival.name(),
            () -> setup.meters().timing(Meters.Task.DECODE, arrival.loader())));
  }

  /** Whether every frame that the rig has announced is there. */
  boolean isComplete() {
    return received.get() >= header.rig().views().orElse(Integer.MAX_VALUE);
  }

  boolean isFinishing() {
    return finishing;
  }

  void hear() {
    heardAt = System.nanoTime();
  }

  /** Since its last frame, or since its finish. */
  Duration silence() {
    return Duration.ofNanos(System.nanoTime() - heardAt);
  }

  synchronized void finish() {
    finishing = true;
    hear();
    if (pipeline == null) {
      listener.stopped(this, latest(), null);
    } else {
      pipeline.finish();
    }
  }

  synchronized void cancel() {
    if (pipeline != null) {
      pipeline.cancel();
    }
  }

  Estimate latest() {
    return Objects.requireNonNull(latest.get());
  }

  /** Says in its status why it does not go on. */
  void holdUp(String reason) {
    holdUp = reason;
  }

  Status status() {
    return Status.of(
        journal.id(),
        finishing ? Status.REFINING : Status.CAPTURING,
        received.get(),
        latest(),
        holdUp,
        0);
  }

  /** Its status at the end: failed if the frames or the verdict say so, or if there is an error. */
  Status outcome(Estimate estimate, Optional<String> error) {
    List<Shot> used =
        estimate.views().stream().map(view -> journal.shot(view.frame(), header)).toList();
    Optional<String> problem =
        error
            .or(() -> CameraCheck.problem(header.with(used)))
            .or(() -> Failures.ofUnusable(estimate))
            .or(
                () ->
                    Optional.of(estimate.verdict())
                        .filter(verdict -> verdict.grade() == Verdict.Grade.FAILED)
                        .map(Verdict::explanation));
    return Status.of(
        journal.id(),
        problem.isEmpty() ? Status.DONE : Status.FAILED,
        received.get(),
        estimate,
        problem.orElse(""),
        0);
  }
}
