package ramify.actors;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import ramify.growth.Observation;
import ramify.growth.Series;

/** Owns one plant's series, and takes its dates in the order that they come. */
final class PlantActor {
  sealed interface Command permits Add, Stop {}

  record Add(List<Observation> dates, CompletableFuture<Series> reply) implements Command {}

  record Stop() implements Command {}

  private PlantActor() {}

  static Behavior<Command> create(Series series) {
    return Behaviors.receive(Command.class)
        .onMessage(Add.class, add -> onAdd(series, add))
        .onMessage(Stop.class, stop -> Behaviors.stopped())
        .build();
  }

  /** A failure leaves the series as it was. */
  private static Behavior<Command> onAdd(Series series, Add add) {
    try {
      Series next = series.with(add.dates());
      add.reply().complete(next);
      return create(next);
    } catch (RuntimeException | OutOfMemoryError e) {
      add.reply().completeExceptionally(e);
      return Behaviors.same();
    }
  }
}
