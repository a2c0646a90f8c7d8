package ramify.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ramify.engine.Settings;
import ramify.io.BadInput;
import ramify.likelihood.ViewLikelihood;
import ramify.state.Cavities;

/**
 * One view's likelihood: it turns the frame into evidence once, and then answers cavities with
 * sites.
 */
final class ViewActor {
  sealed interface Command permits Load, Refine {}

  record Load() implements Command {}

  record Refine(Cavities cavities) implements Command {}

  private final Arrival arrival;
  private final Settings settings;
  private final ActorRef<CaptureActor.Command> capture;
  private final ActorRef<KalmanActor.Command> kalman;
  private @Nullable ViewLikelihood likelihood;

  private ViewActor(
      Arrival arrival,
      Settings settings,
      ActorRef<CaptureActor.Command> capture,
      ActorRef<KalmanActor.Command> kalman) {
    this.arrival = arrival;
    this.settings = settings;
    this.capture = capture;
    this.kalman = kalman;
  }

  /** A failure restarts the actor, which tells the Kalman actor so that it can ask again. */
  static Behavior<Command> create(
      Arrival arrival,
      Settings settings,
      ActorRef<CaptureActor.Command> capture,
      ActorRef<KalmanActor.Command> kalman) {
    Behavior<Command> view =
        Behaviors.setup(
            context -> {
              ViewActor actor = new ViewActor(arrival, settings, capture, kalman);
              return Behaviors.receive(Command.class)
                  .onMessage(Load.class, load -> actor.reporting(actor::load))
                  .onMessage(
                      Refine.class,
                      refine -> actor.reporting(() -> actor.refine(refine.cavities())))
                  .onAnyMessage(
                      other ->
                          actor.reporting(
                              () -> {
                                throw Unhandled.of(other);
                              }))
                  .build();
            });
    return Behaviors.supervise(view)
        .onFailure(RuntimeException.class, SupervisorStrategy.restart().withLoggingEnabled(false));
  }

  private KalmanActor.Command load() {
    try {
      return new KalmanActor.Loaded(arrival.loader().get().toView(settings));
    } catch (BadInput e) {
      return new KalmanActor.Unusable(arrival.number(), String.valueOf(e.getMessage()));
    } finally {
      capture.tell(new CaptureActor.Decoded(arrival.number()));
    }
  }

  private KalmanActor.Command refine(Cavities cavities) {
    if (likelihood == null || !likelihood.isOf(cavities.evidence())) {
      likelihood = new ViewLikelihood(cavities.evidence());
    }
    return new KalmanActor.Answer(likelihood.refine(cavities));
  }

  private Behavior<Command> reporting(Supplier<KalmanActor.Command> job) {
    try {
      kalman.tell(job.get());
    } catch (OutOfMemoryError e) {
      kalman.tell(new KalmanActor.Crashed(arrival.number(), e));
    } catch (RuntimeException e) {
      kalman.tell(new KalmanActor.Crashed(arrival.number(), e));
      throw e;
    }
    return Behaviors.same();
  }
}
