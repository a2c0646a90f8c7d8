package ramify.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import ramify.engine.Schedule;
import ramify.io.Failures;
import ramify.math.Parallel;
import ramify.result.Estimate;
import ramify.result.Skipped;
import ramify.state.Cavities;
import ramify.state.Sites;
import ramify.view.View;

/**
 * Owns one capture's posterior. It takes views in the order that they were pushed, whichever is
 * ready first, so the result does not depend on threads. It never waits for a view: a question to
 * the views is a message, and so is each answer.
 */
final class KalmanActor {
  sealed interface Command permits Add, Loaded, Unusable, Answer, Crashed, Finish {}

  record Add(int frame, String image, ActorRef<ViewActor.Command> view) implements Command {}

  record Loaded(View view) implements Command {}

  record Unusable(int frame, String reason) implements Command {}

  record Answer(Sites sites) implements Command {}

  /** A view's actor has failed and started again. */
  record Crashed(int frame, Throwable cause) implements Command {}

  record Finish() implements Command {}

  private final Job job;
  private final ActorRef<CaptureActor.Command> capture;

  private final Schedule reconstruction;
  private final Map<Integer, ActorRef<ViewActor.Command>> actors = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Deque<Integer> order = new ArrayDeque<>();
  private final Map<Integer, View> ready = new HashMap<>();
  private final Map<Integer, String> unusable = new HashMap<>();
  private final Map<Integer, Throwable> crashed = new HashMap<>();
  private final Map<Integer, Cavities> asked = new LinkedHashMap<>();
  private final Map<Integer, Sites> answers = new HashMap<>();
  private int dealtWith;
  private long takenAt;
  private boolean working;
  private boolean finishing;

  private KalmanActor(Job job, ActorRef<CaptureActor.Command> capture, Parallel parallel) {
    this.job = job;
    this.capture = capture;
    reconstruction = job.schedule().apply(parallel);
  }

  /** A failure here fails this capture's result, and no other's. */
  static Behavior<Command> create(Job job, ActorRef<CaptureActor.Command> capture) {
    return Behaviors.setup(
        context -> {
          KalmanActor actor =
              new KalmanActor(
                  job, capture, new Parallel(context.getExecutionContext(), job.threads()));
          return Behaviors.receive(Command.class)
              .onMessage(Add.class, add -> actor.handling(() -> actor.onAdd(add)))
              .onMessage(
                  Loaded.class,
                  loaded ->
                      actor.handling(() -> actor.ready.put(loaded.view().frame(), loaded.view())))
              .onMessage(
                  Unusable.class,
                  bad -> actor.handling(() -> actor.unusable.put(bad.frame(), bad.reason())))
              .onMessage(
                  Answer.class, answer -> actor.handling(() -> actor.onAnswer(answer.sites())))
              .onMessage(Crashed.class, crash -> actor.handling(() -> actor.onCrash(crash)))
              .onMessage(Finish.class, finish -> actor.handling(actor::onFinish))
              .onAnyMessage(
                  other ->
                      actor.handling(
                          () -> {
                            throw Unhandled.of(other);
                          }))
              .build();
        });
  }

  private Behavior<Command> handling(Runnable handler) {
    try {
      handler.run();
      proceed();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      job.result().completeExceptionally(e);
    }
    return job.result().isDone() ? Behaviors.stopped() : Behaviors.same();
  }

  private void onFinish() {
    if (!finishing) {
      finishing = true;
      working = true;
      reconstruction.finish();
    }
  }

  private void onAdd(Add add) {
    actors.put(add.frame(), add.view());
    names.put(add.frame(), add.image());
    order.add(add.frame());
  }

  /** Drops an answer to any question but the open one. */
  private void onAnswer(Sites sites) {
    Cavities question = asked.get(sites.frame());
    if (question != null && question.version() == sites.version()) {
      answers.put(sites.frame(), sites);
    }
  }

  /**
   * Asks once more. A frame that breaks the loader twice is skipped. A view that cannot answer
   * fails the capture, and so does a lack of memory or of disk, which is no fault of the frame.
   */
  private void onCrash(Crashed crash) {
    Cavities question = asked.get(crash.frame());
    Throwable first = crashed.putIfAbsent(crash.frame(), crash.cause());
    if (first == null) {
      tell(crash.frame(), question == null ? new ViewActor.Load() : new ViewActor.Refine(question));
    } else if (Failures.mayPass(first) || Failures.mayPass(crash.cause())) {
      throw new CompletionException(Failures.mayPass(first) ? first : crash.cause());
    } else if (question == null) {
      unusable.put(
          crash.frame(), names.get(crash.frame()) + " could not be processed: " + crash.cause());
    } else {
      throw new IllegalStateException(
          "the view of " + names.get(crash.frame()) + " failed twice: " + crash.cause(),
          crash.cause());
    }
  }

  /** Works until it needs a message. */
  private void proceed() {
    while (answers.size() == asked.size() && (working || takeNextView())) {
      if (!asked.isEmpty()) {
        reconstruction.accept(asked.keySet().stream().map(answers::get).toList());
      }
      asked.clear();
      answers.clear();
      for (Cavities question : reconstruction.advance()) {
        asked.put(question.frame(), question);
        tell(question.frame(), new ViewActor.Refine(question));
      }
      if (asked.isEmpty()) {
        publish();
      }
    }
  }

  private boolean takeNextView() {
    if (order.isEmpty()
        || !(ready.containsKey(order.getFirst()) || unusable.containsKey(order.getFirst()))) {
      return false;
    }
    takenAt = System.nanoTime();
    Optional.ofNullable(ready.remove(order.pop())).ifPresent(reconstruction::add);
    working = true;
    return true;
  }

  private void publish() {
    working = false;
    if (finishing) {
      job.result().complete(estimate());
    } else {
      job.listener()
          .accept(
              new Update(
                  ++dealtWith,
                  estimate(),
                  !order.isEmpty(),
                  Duration.ofNanos(System.nanoTime() - takenAt)));
      capture.tell(new CaptureActor.Done());
    }
  }

  private Estimate estimate() {
    List<Skipped> skipped =
        unusable.entrySet().stream()
            .filter(bad -> !order.contains(bad.getKey()))
            .map(bad -> new Skipped(bad.getKey(), "", bad.getValue()))
            .toList();
    return reconstruction
        .estimate()
        .alsoSkipping(skipped)
        .naming(frame -> names.getOrDefault(frame, ""));
  }

  private void tell(int frame, ViewActor.Command command) {
    Objects.requireNonNull(actors.get(frame)).tell(command);
  }
}
