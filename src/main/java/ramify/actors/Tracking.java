package ramify.actors;

import akka.actor.typed.ActorRef;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import ramify.growth.Observation;
import ramify.growth.Series;

/** The way into one plant's actor. Thread-safe. */
public final class Tracking implements AutoCloseable {
  private final ActorRef<PlantActor.Command> plant;
  private final CompletableFuture<?> stopped;
  private boolean closed;

  /** {@code stopped} completes when the actor system has. */
  Tracking(ActorRef<PlantActor.Command> plant, CompletableFuture<?> stopped) {
    this.plant = plant;
    this.stopped = stopped;
  }

  /** Waits for the series with further dates. See {@link Series#with}. */
  public synchronized Series add(List<Observation> dates) {
    CompletableFuture<Series> reply = new CompletableFuture<>();
    if (!closed) {
      plant.tell(new PlantActor.Add(dates, reply));
      Pipeline.await(CompletableFuture.anyOf(reply, stopped));
    }
    if (!reply.isDone()) {
      throw new IllegalStateException("the plant is no longer followed: it has been closed");
    }
    return reply.join();
  }

  @Override
  public synchronized void close() {
    closed = true;
    plant.tell(new PlantActor.Stop());
  }
}
