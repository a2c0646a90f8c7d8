package ramify.math;

import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Function;

/**
 * Shares independent pieces of work with threads that happen to be free. The caller works too and
 * waits only for pieces that are under way, so helpers that never come cost nothing. Results are in
 * the items' order, whoever made them.
 */
public record Parallel(Executor helpers, int size) {

  /** Applies a function that has no side effects. */
  public <T, R> List<R> map(List<T> items, Function<T, R> function) {
    List<FutureTask<R>> pieces =
        items.stream().map(item -> new FutureTask<>(() -> function.apply(item))).toList();
    // A piece that has been started does not run again.
    Runnable work = () -> pieces.forEach(FutureTask::run);
    for (int i = 1; i < Math.min(size, items.size()); i++) {
      helpers.execute(work);
    }
    work.run();
    return pieces.stream().map(Parallel::result).toList();
  }

  /** Does jobs that are independent of each other. */
  public void run(List<Runnable> jobs) {
    map(
        jobs,
        job -> {
          job.run();
          return job;
        });
  }

  private static <R> R result(FutureTask<R> piece) {
    try {
      return piece.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new CompletionException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CompletionException(e);
    }
  }
}
