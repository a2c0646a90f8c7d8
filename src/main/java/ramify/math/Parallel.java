package ramify.math;

import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Shares independent pieces of work with threads that happen to be free. The caller works too and
 * waits only for pieces that are under way, so helpers that never come cost nothing. Results are in
 * the items' order, whoever made them.
 */
public record Parallel(Executor helpers, int size) {
  /** So many numbers are one piece of work, which is then worth handing over. */
  private static final int BLOCK = 512;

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

  /** Applies a quick function that has no side effects to each number below {@code count}. */
  public int[] table(int count, IntUnaryOperator function) {
    int[] values = new int[count];
    map(
        IntStream.iterate(0, from -> from < count, from -> from + BLOCK).boxed().toList(),
        from -> {
          for (int i = from; i < Math.min(count, from + BLOCK); i++) {
            values[i] = function.applyAsInt(i);
          }
          return from;
        });
    return values;
  }

  /** The numbers below {@code count} that pass a quick test that has no side effects, in order. */
  public int[] filter(int count, IntPredicate test) {
    return IntStream.of(table(count, i -> test.test(i) ? i : -1)).filter(i -> i >= 0).toArray();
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
