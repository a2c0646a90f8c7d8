package ramify.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.TooManyRequestsResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import ramify.io.Json;
import ramify.service.Registry;
import ramify.service.Status;

/**
 * Server-sent events: a capture's status now, and after each update until it ends. A slow reader
 * holds up nothing but itself.
 */
final class Events {
  /** Each stream takes one of the server's 250 threads. */
  private static final int MOST_STREAMS = 150;

  /** A comment this often shows whether the reader is still there. */
  private static final int HEARTBEAT_SECONDS = 5;

  private final Registry registry;
  private final Semaphore streams = new Semaphore(MOST_STREAMS);

  Events(Registry registry) {
    this.registry = registry;
  }

  void stream(Context request) throws InterruptedException {
    String id = registry.status(Routes.id(request)).id();
    if (request.method().equals(HandlerType.HEAD)) {
      request.contentType("text/event-stream");
      return;
    }
    if (!streams.tryAcquire()) {
      throw new TooManyRequestsResponse(
          MOST_STREAMS + " event streams are open, which is the limit");
    }
    BlockingQueue<Status> queue = new LinkedBlockingQueue<>();
    Runnable unsubscribe =
        registry.listen(
            status -> {
              if (status.id().equals(id)) {
                queue.add(status);
              }
            });
    try {
      OutputStream out = request.contentType("text/event-stream").res().getOutputStream();
      for (Status status = registry.status(id);
          ;
          status = queue.poll(HEARTBEAT_SECONDS, TimeUnit.SECONDS)) {
        out.write(
            (status == null
                    ? ":\n\n"
                    : "data: " + new String(Json.compact(status.toJson()), UTF_8) + "\n\n")
                .getBytes(UTF_8));
        out.flush();
        if (status != null && status.hasEnded()) {
          break;
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Events.class).info("a reader of {} has left", id);
    } finally {
      unsubscribe.run();
      streams.release();
    }
  }
}
