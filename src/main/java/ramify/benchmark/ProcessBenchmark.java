package ramify.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ramify.math.Numbers;

/** Times whole processes in turn, so that a busy machine slows all alike. */
public final class ProcessBenchmark {
  private final Map<String, List<String>> commands = new LinkedHashMap<>();

  /** Adds another program. */
  public void add(String name, List<String> command) {
    commands.put(name, command);
  }

  /** Adds this program. */
  public void addOwn(String name, Object... arguments) {
    add(name, ProcessRun.ramify(Stream.of(arguments).map(String::valueOf).toArray(String[]::new)));
  }

  /** Prints the medians, as ratios to the first row, and returns that row's seconds. */
  public double report(int runs, Printer out) {
    Map<String, List<ProcessRun>> results = new LinkedHashMap<>();
    for (int run = 0; run < runs; run++) {
      commands.forEach(
          (name, command) ->
              results.computeIfAbsent(name, key -> new ArrayList<>()).add(ProcessRun.of(command)));
    }
    double unit = Numbers.median(results.values().iterator().next(), ProcessRun::seconds);
    out.print("%-34s %8s %8s %8s", "whole process", "seconds", "ratio", "peak MB");
    results.forEach(
        (name, all) ->
            out.print(
                "%-34s %8.2f %8.2f %8.0f",
                name,
                Numbers.median(all, ProcessRun::seconds),
                Numbers.median(all, ProcessRun::seconds) / unit,
                Numbers.median(all, ProcessRun::peakMegabytes)));
    return unit;
  }
}
