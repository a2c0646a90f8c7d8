package ramify.benchmark;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.actors.Pipeline;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.ModelJson;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.math.Numbers;
import ramify.math.Units;
import ramify.result.Estimate;

/**
 * Times one capture inside a process that has run it before: by stage, by threads, and frame by
 * frame as from a live rig.
 */
public final class WarmBenchmark {

  /** The quantile of the delays that is reported. */
  private static final double SLOW = 0.95;

  private final Capture capture;
  private final Settings settings;
  private final int runs;

  private final Printer out;

  public WarmBenchmark(Capture capture, int runs, Printer out) {
    this.out = out;
    this.capture = capture;
    this.runs = runs;
    settings = capture.settings(Settings.of(ModelJson.standard()));
  }

  /** Delays are also given as ratios to {@code unit} seconds. */
  public void report(double unit) {
    try (Workers one = new Workers(1);
        Workers two = new Workers(2)) {
      Estimate estimate = run(two);
      IntStream.range(1, runs).forEach(i -> run(two));
      // In turn, so that a busy machine slows both alike.
      List<double[]> pairs =
          Stream.generate(() -> new double[] {seconds(() -> run(one)), seconds(() -> run(two))})
              .limit(runs)
              .toList();
      double single = Numbers.median(pairs, pair -> pair[0]);
      double both = Numbers.median(pairs, pair -> pair[1]);
      double decode = median(() -> capture.shots().forEach(shot -> shot.load(capture.rig())));
      double pixels =
          median(() -> capture.shots().forEach(shot -> shot.load(capture.rig()).toView(settings)))
              - decode;
      double write =
          median(
              () -> Disk.bytes(file -> new TreeJson(capture.id(), estimate).writeTo(file, true)));
      out.print("%n%s, %d views, warm", capture.id(), capture.shots().size());
      out.print(
          "  one thread: decode %.2f s, pixel model %.2f s, EP and topology %.2f s; tree.json %.2f"
              + " s",
          decode, pixels, single - decode - pixels, write);
      out.print("  two threads: %.2f s, %.2f times as fast as one", both, single / both);
      live(two, unit);
    }
  }

  private Estimate run(Workers workers) {
    return workers.reconstruct(capture, settings, update -> {});
  }

  /** Each frame arrives when the one before has been published. */
  private void live(Workers workers, double unit) {
    Semaphore published = new Semaphore(0);
    Pipeline pipeline = workers.open(settings, update -> published.release());
    double[] delays =
        capture.shots().stream()
            .mapToDouble(
                shot ->
                    seconds(
                        () -> {
                          pipeline.enqueue(pipeline.arrival(shot, capture.rig()));
                          published.acquireUninterruptibly();
                        }))
            .toArray();
    double last = delays[delays.length - 1] + seconds(pipeline::finishAndWait);
    double usual = Numbers.quantile(delays, delays.length, SLOW);
    out.print(
        "  frame to update, 95th percentile: %.2f s (ratio %.2f); last frame to final tree: %.2f s"
            + " (ratio %.2f)",
        usual, usual / unit, last, last / unit);
  }

  private double median(Runnable job) {
    return Numbers.quantile(
        DoubleStream.generate(() -> seconds(job)).limit(runs).toArray(), runs, 0.5);
  }

  static double seconds(Runnable job) {
    long start = System.nanoTime();
    job.run();
    return (System.nanoTime() - start) / Units.NANOS_PER_SECOND;
  }
}
