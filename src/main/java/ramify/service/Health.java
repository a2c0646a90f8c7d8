package ramify.service;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import ramify.actors.Workers;

/**
 * How each part of a server is. A part that waits for something outside makes the server unready;
 * one that is dead calls for a restart. Thread-safe.
 */
public final class Health {
  /**
   * How one part is.
   *
   * @param problem empty if it is well
   */
  public record Finding(boolean alive, String problem) {
    public static final Finding WELL = new Finding(true, "");

    public static Finding waiting(String problem) {
      return new Finding(true, problem);
    }

    public static Finding dead(String problem) {
      return new Finding(false, problem);
    }
  }

  private final Map<String, Supplier<Finding>> parts = new ConcurrentSkipListMap<>();

  /** Adds a part whose check is quick. */
  public void add(String part, Supplier<Finding> check) {
    parts.put(part, check);
  }

  public void remove(String part) {
    parts.remove(part);
  }

  /** By the parts' names. */
  public Map<String, Finding> findings() {
    Map<String, Finding> findings = new TreeMap<>();
    parts.forEach((part, check) -> findings.put(part, check.get()));
    return findings;
  }

  /** What has died, if anything. */
  public Optional<String> death() {
    return findings().values().stream()
        .filter(finding -> !finding.alive())
        .map(Finding::problem)
        .findFirst();
  }

  /** Adds the parts that every server has. */
  void watch(Store store, CaptureLifecycle lifecycle, Workers workers) {
    add(
        "disk",
        () ->
            store.freeBytes() < Limits.LEAST_FREE_BYTES
                ? Finding.waiting("the data folder's disk is full")
                : Finding.WELL);
    add("captures", () -> Finding.waiting(lifecycle.holdUp().orElse("")));
    add(
        "actors",
        () -> workers.hasStopped() ? Finding.dead("the actors have stopped") : Finding.WELL);
  }
}
