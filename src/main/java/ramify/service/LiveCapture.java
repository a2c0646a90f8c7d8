package ramify.service;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.format.CameraCheck;
import ramify.format.Capture;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Failures;
import ramify.result.Estimate;
import ramify.result.Verdict;

/**
 * A capture that is in memory: its actors, and the latest that they have published. Thread-safe.
 */
final class LiveCapture {
  private final Journal journal;
  private final Capture header;
  private final Consumer<LiveCapture> changed;
  private final AtomicInteger received = new AtomicInteger();
  private final AtomicReference<Estimate> latest = new AtomicReference<>(Estimate.EMPTY);
  private final Registry.Setup setup;
  private @Nullable Pipeline pipeline;
  private volatile boolean finishing;
  private volatile long heardAt = System.nanoTime();

  LiveCapture(
      Journal journal, Capture header, Registry.Setup setup, Consumer<LiveCapture> changed) {
    this.journal = journal;
    this.header = header;
    this.setup = setup;
    this.changed = changed;
  }

  Journal journal() {
    return journal;
  }

  /** The actors start with the first frame, which shows whether frames bring their own cameras. */
  synchronized void add(Shot shot) {
    if (pipeline == null) {
      pipeline =
          setup
              .workers()
              .open(
                  header.with(List.of(shot)).settings(setup.settings()),
                  update -> {
                    latest.set(update.estimate());
                    changed.accept(this);
                  });
    }
    heardAt = System.nanoTime();
    received.incrementAndGet();
    pipeline.enqueue(Arrival.of(shot, header.rig()));
  }

  /** Whether every frame that the rig has announced is there. */
  boolean isComplete() {
    return received.get() >= header.rig().views().orElse(Integer.MAX_VALUE);
  }

  boolean isFinishing() {
    return finishing;
  }

  Duration silence() {
    return Duration.ofNanos(System.nanoTime() - heardAt);
  }

  synchronized CompletionStage<Estimate> finish() {
    finishing = true;
    if (pipeline == null) {
      return CompletableFuture.completedFuture(Estimate.EMPTY);
    }
    pipeline.finish();
    return pipeline.result();
  }

  synchronized void cancel() {
    if (pipeline != null) {
      pipeline.cancel();
    }
  }

  Estimate latest() {
    return Objects.requireNonNull(latest.get());
  }

  Status status() {
    return status(finishing ? Status.REFINING : Status.CAPTURING, latest(), "");
  }

  Status status(String state, Estimate estimate, String error) {
    return Status.of(journal.id(), state, received.get(), estimate, error);
  }

  /** Why an estimate cannot be trusted, if the frames say so. */
  Optional<String> problem(Estimate estimate) {
    List<Shot> used =
        estimate.views().stream().map(view -> journal.shot(view.frame(), header)).toList();
    return CameraCheck.problem(header.with(used))
        .or(() -> Failures.ofUnusable(estimate))
        .or(
            () ->
                Optional.of(estimate.verdict())
                    .filter(verdict -> verdict.grade() == Verdict.Grade.FAILED)
                    .map(Verdict::explanation));
  }

  TreeJson result(Estimate estimate) {
    return new TreeJson(journal.id(), estimate);
  }
}
