package ramify.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Pushes a capture's frames to its Kalman actor, never more than a window ahead of it. */
final class CaptureActor {
  sealed interface Command permits Push, Done, Finish, Cancel {}

  /** A new frame; {@code admitted} completes when it leaves the queue. */
  record Push(Arrival arrival, CompletableFuture<Void> admitted) implements Command {}

  /** The Kalman actor has dealt with a frame. */
  record Done() implements Command {}

  record Finish() implements Command {}

  record Cancel() implements Command {}

  /** Enough frames in flight to keep the other cores busy while the topology is revised. */
  static final int WINDOW = 12;

  private final ActorRef<KalmanActor.Command> kalman;
  private final Deque<Push> waiting = new ArrayDeque<>();
  private final Set<Integer> numbers = new HashSet<>();
  private int inFlight;
  private boolean finishing;

  private CaptureActor(ActorRef<KalmanActor.Command> kalman) {
    this.kalman = kalman;
  }

  /** The actor stops when its Kalman actor does. */
  static Behavior<Command> create(
      Function<ActorRef<Command>, Behavior<KalmanActor.Command>> kalmanFor, Props props) {
    return Behaviors.setup(
        context -> {
          CaptureActor actor =
              new CaptureActor(context.spawn(kalmanFor.apply(context.getSelf()), "kalman", props));
          context.watchWith(actor.kalman, new Cancel());
          return Behaviors.receive(Command.class)
              .onMessage(Push.class, actor::onPush)
              .onMessage(Done.class, done -> actor.onDone())
              .onMessage(Finish.class, finish -> actor.onFinish())
              .onMessage(Cancel.class, cancel -> Behaviors.stopped())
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

  private Behavior<Command> onDone() {
    inFlight--;
    return release();
  }

  private Behavior<Command> onFinish() {
    finishing = true;
    return release();
  }

  private Behavior<Command> release() {
    for (; inFlight < WINDOW && !waiting.isEmpty(); inFlight++) {
      Push push = waiting.pop();
      kalman.tell(new KalmanActor.Add(push.arrival()));
      push.admitted().complete(null);
    }
    if (finishing && inFlight == 0) {
      kalman.tell(new KalmanActor.Finish());
    }
    return Behaviors.same();
  }
}
