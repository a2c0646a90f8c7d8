package ramify.cli;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, and keeps Java alive until the command has
 * finished.
 */
final class Interruption implements AutoCloseable {
  private final CountDownLatch requested = new CountDownLatch(1);
  private final CompletableFuture<Integer> ended = new CompletableFuture<>();
  private final Thread hook = new Thread(this::onShutdown);
  private OptionalInt status = OptionalInt.empty();

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /**
   * Java also runs its hooks when a library exits after a fatal error, as Akka does. That is no
   * request, and must not pass for success.
   */
  private void onShutdown() {
    if (Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(
            frame ->
                frame.getClassName().equals(Runtime.class.getName())
                    && frame.getMethodName().equals("exit"))) {
      Console.error("a fatal error has stopped Java");
      Runtime.getRuntime().halt(CommandLine.ExitCode.SOFTWARE);
    }
    requested.countDown();
    Runtime.getRuntime().halt(ended.join());
  }

  /** Waits at most so long, and says whether to stop. */
  boolean await(Duration time) {
    try {
      return requested.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  /** Sets the exit status, which is otherwise that of a failure. */
  void exitWith(int code) {
    status = OptionalInt.of(code);
  }

  @Override
  public void close() {
    if (requested.getCount() > 0) {
      Runtime.getRuntime().removeShutdownHook(hook);
    } else if (status.isEmpty()) {
      Console.error("stopped before there was a result");
    }
    ended.complete(status.orElse(CommandLine.ExitCode.SOFTWARE));
  }
}
