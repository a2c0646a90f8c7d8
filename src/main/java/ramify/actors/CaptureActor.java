package ramify.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Pushes a capture's frames: it starts a view actor for each, never more than a window ahead of the
 * Kalman actor.
 */
final class CaptureActor {
  sealed interface Command permits Push, Decoded, Done, Finish, Cancel {}

  /** A new frame; {@code admitted} completes when it leaves the queue. */
  record Push(Arrival arrival, CompletableFuture<Void> admitted) implements Command {}

  /** A view actor has finished with its image. */
  record Decoded(int frame) implements Command {}

  /** The Kalman actor has dealt with a frame. */
  record Done() implements Command {}

  record Finish() implements Command {}

  record Cancel() implements Command {}

  /** Enough frames in flight to keep the other cores busy while the topology is revised. */
  static final int WINDOW = 12;

  private final ActorContext<Command> context;
  private final Job job;
  private final ActorRef<KalmanActor.Command> kalman;
  private final Deque<Push> waiting = new ArrayDeque<>();
  private final Set<Integer> numbers = new HashSet<>();
  private final Set<Integer> decoding = new HashSet<>();
  private int inFlight;
  private boolean finishing;

  private CaptureActor(
      ActorContext<Command> context, Job job, Behavior<KalmanActor.Command> kalman) {
    this.context = context;
    this.job = job;
    this.kalman = context.spawn(kalman, "kalman", job.dispatcher());
  }

  /** The actor stops, with its views, when its Kalman actor does. */
  static Behavior<Command> create(
      Job job, Function<ActorRef<Command>, Behavior<KalmanActor.Command>> kalmanFor) {
    return Behaviors.setup(
        context -> {
          CaptureActor actor = new CaptureActor(context, job, kalmanFor.apply(context.getSelf()));
          context.watchWith(actor.kalman, new Cancel());
          return Behaviors.receive(Command.class)
              .onMessage(Push.class, actor::onPush)
              .onMessage(Decoded.class, actor::onDecoded)
              .onMessage(Done.class, done -> actor.onDone())
              .onMessage(Finish.class, finish -> actor.onFinish())
              .onMessage(Cancel.class, cancel -> Behaviors.stopped())
              .onAnyMessage(
                  other -> {
                    job.result().completeExceptionally(Unhandled.of(other));
                    return Behaviors.stopped();
                  })
              .build();
        });
  }

  private Behavior<Command> onPush(Push push) {
    if (!finishing && numbers.add(push.arrival().number())) {
      waiting.add(push);
    } else {
      push.admitted().complete(null);
    }
    return release();
  }

  private Behavior<Command> onDecoded(Decoded decoded) {
    decoding.remove(decoded.frame());
    return release();
  }

  private Behavior<Command> onDone() {
    inFlight--;
    return release();
  }

  private Behavior<Command> onFinish() {
    finishing = true;
    return release();
  }

  private Behavior<Command> release() {
    for (; hasRoom() && !waiting.isEmpty(); inFlight++) {
      Push push = waiting.pop();
      Arrival arrival = push.arrival();
      ActorRef<ViewActor.Command> view =
          context.spawn(
              ViewActor.create(arrival, job.settings(), context.getSelf(), kalman),
              "view" + arrival.number(),
              job.dispatcher());
      decoding.add(arrival.number());
      kalman.tell(new KalmanActor.Add(arrival.number(), arrival.name(), view));
      view.tell(new ViewActor.Load());
      push.admitted().complete(null);
    }
    if (finishing && inFlight == 0) {
      kalman.tell(new KalmanActor.Finish());
    }
    return Behaviors.same();
  }

  /**
   * Everything waits on the Kalman actor, so a thread is left for it whenever it has a view to work
   * on.
   */
  private boolean hasRoom() {
    return inFlight < WINDOW
        && decoding.size()
            < (inFlight > decoding.size() ? Math.max(1, job.threads() - 1) : job.threads());
  }
}
