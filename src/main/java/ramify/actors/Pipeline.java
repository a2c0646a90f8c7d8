package ramify.actors;

import akka.actor.typed.ActorRef;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.io.SampleRange;
import ramify.result.Estimate;

/** The way into one capture's actors. Thread-safe. A repeated frame number is ignored. */
public final class Pipeline {
  private final ActorRef<CaptureActor.Command> capture;
  private final CompletableFuture<Estimate> result;
  private final SampleRange range = new SampleRange();

  Pipeline(ActorRef<CaptureActor.Command> capture, CompletableFuture<Estimate> result) {
    this.capture = capture;
    this.result = result;
  }

  /** A shot as one of this capture's. */
  public Arrival arrival(Shot shot, Rig rig) {
    return Arrival.of(shot, rig, range);
  }

  /** Queues a frame whose image is on disk, and returns at once. */
  public void enqueue(Arrival arrival) {
    capture.tell(new CaptureActor.Push(arrival, new CompletableFuture<>()));
  }

  /** Waits until there is room for a frame whose image is in memory. */
  public void push(Arrival arrival) {
    CompletableFuture<Void> admitted = new CompletableFuture<>();
    capture.tell(new CaptureActor.Push(arrival, admitted));
    await(CompletableFuture.anyOf(admitted, result));
  }

  /** Says that no more frames will come. */
  public void finish() {
    capture.tell(new CaptureActor.Finish());
  }

  /** The final estimate, or the reason that there is none. */
  public CompletionStage<Estimate> result() {
    return result;
  }

  public Estimate finishAndWait() {
    finish();
    return await(result);
  }

  /** Stops the actors without a result. */
  public void cancel() {
    result.cancel(false);
    capture.tell(new CaptureActor.Cancel());
  }

  static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
