package ramify.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.io.Disk;
import ramify.math.Units;
import ramify.result.Verdict;

/**
 * What an operator watches, for Prometheus. No figure takes longer with more captures on disk.
 * Thread-safe.
 */
public final class Meters {
  private static final double[] SECONDS = {0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100};

  /** What takes time. */
  enum Task {
    /** Reading one image. */
    DECODE,
    /** The filter and the topology, for one frame. */
    UPDATE,
    /** From the finish to the final tree. */
    FINISH,
    /** Writing a result. */
    STORE
  }

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Histogram stages =
      Histogram.builder()
          .name("ramify_stage_seconds")
          .help("Time by stage.")
          .labelNames("stage")
          .classicOnly()
          .classicUpperBounds(SECONDS)
          .withoutExemplars()
          .register(registry);
  private final Counter rejected =
      Counter.builder()
          .name("ramify_records_rejected_total")
          .help("Kafka records that were rejected.")
          .withoutExemplars()
          .register(registry);

  void observe(Task stage, Duration time) {
    stages
        .labelValues(stage.name().toLowerCase(Locale.ROOT))
        .observe(time.toNanos() / Units.NANOS_PER_SECOND);
  }

  <T> T timing(Task stage, Supplier<T> job) {
    long start = System.nanoTime();
    T result = job.get();
    observe(stage, Duration.ofNanos(System.nanoTime() - start));
    return result;
  }

  public void countRejection() {
    rejected.inc();
  }

  void watch(Catalogue catalogue, CaptureLifecycle lifecycle, Store store) {
    Supplier<Stream<Status>> open = () -> lifecycle.all().stream().map(LiveCapture::status);
    GaugeWithCallback.builder()
        .name("ramify_captures")
        .help("Captures by state.")
        .labelNames("state")
        .callback(
            gauge ->
                Stream.of(Status.CAPTURING, Status.REFINING, Status.DONE, Status.FAILED)
                    .forEach(
                        state ->
                            gauge.call(
                                (double)
                                    (catalogue.inState(state)
                                        + open.get()
                                            .filter(status -> status.state().equals(state))
                                            .count()),
                                state)))
        .register(registry);
    GaugeWithCallback.builder()
        .name("ramify_verdicts")
        .help("Captures that have ended, by grade.")
        .labelNames("grade")
        .callback(
            gauge ->
                Stream.of(Verdict.Grade.values())
                    .forEach(grade -> gauge.call((double) catalogue.ofGrade(grade), grade.label())))
        .register(registry);
    gauge(
        "ramify_captures_unread",
        "Captures on disk that the other figures do not count yet.",
        catalogue::unread);
    gauge(
        "ramify_frames_received",
        "Frames on disk.",
        () -> catalogue.frames() + open.get().mapToLong(Status::framesReceived).sum());
    gauge(
        "ramify_frames_waiting",
        "Frames of open captures that are not in a tree.",
        () -> open.get().mapToLong(status -> status.framesReceived() - status.framesUsed()).sum());
    gauge(
        "ramify_heap_used_bytes",
        "Java heap in use.",
        () -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    gauge("ramify_disk_free_bytes", "Room on the data folder's disk.", store::freeBytes);
  }

  private void gauge(String name, String help, LongSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(gauge -> gauge.call((double) value.getAsLong()))
        .register(registry);
  }

  /**
   * In Prometheus's text format. Whole numbers have no decimal point, as in the first release, for
   * scripts that read them as integers.
   */
  public String text() {
    return new String(
            Disk.bytes(out -> PrometheusTextFormatWriter.create().write(out, registry.scrape())),
            UTF_8)
        .lines()
        .map(
            line ->
                line.startsWith("#")
                    ? line
                    : line.substring(0, line.lastIndexOf(' ') + 1)
                        + new BigDecimal(line.substring(line.lastIndexOf(' ') + 1))
                            .stripTrailingZeros()
                            .toPlainString())
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
