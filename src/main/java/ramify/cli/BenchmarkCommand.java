package ramify.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.format.Capture;
import ramify.importer.Captures;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Scratch;
import ramify.math.Numbers;

@Command(
    description =
        "Time reconstruction as whole processes, in turn with a baseline, and break it down by"
            + " stage.",
    footer =
        "  ramify benchmark plant-7 plant-8 --baseline 'python3 carve.py {} /tmp/carved.json 4 3'")
final class BenchmarkCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "CAPTURE",
      description = "The first is the one that the others are compared with.")
  private List<Path> paths;

  @Option(
      names = "--baseline",
      paramLabel = "COMMAND",
      description = "Runs in turn with the first capture, which takes the place of {}.")
  private Optional<String> baseline = Optional.empty();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Figures are medians of this many. Default: ${DEFAULT-VALUE}.")
  private int runs = 5;

  @Option(
      names = "--concurrent",
      paramLabel = "N",
      description = "Also send the first capture to a server this many times at once.")
  private int concurrent;

  @Option(names = "--decode-only", hidden = true)
  private boolean decodeOnly;

  @Override
  public void run() {
    Capture first = Captures.open(paths.get(0), Console::warn);
    if (decodeOnly) {
      first.shots().parallelStream().forEach(shot -> shot.load(first.rig()));
      return;
    }
    if (runs < 1) {
      throw new BadInput("--runs must be at least 1");
    }
    try (Scratch scratch = new Scratch()) {
      double unit = processes(scratch.folder());
      for (Path path : paths) {
        new WarmBenchmark(Captures.open(path, Console::warn), runs).report(unit);
      }
      if (concurrent > 0) {
        ServerBenchmark.report(first, concurrent, scratch.folder());
      }
    }
  }

  /** Prints the table of whole processes, and returns the time of its first row. */
  private double processes(Path scratch) {
    Map<String, List<String>> commands = new LinkedHashMap<>();
    String first = paths.get(0).toString();
    baseline.ifPresent(
        command ->
            commands.put(
                "baseline",
                Pattern.compile("\\s+")
                    .splitAsStream(command.strip())
                    .map(word -> word.replace("{}", first))
                    .toList()));
    paths.forEach(
        path ->
            commands.put(
                "reconstruct " + Disk.name(path),
                ProcessRun.ramify(
                    "reconstruct",
                    path.toString(),
                    "--only",
                    "tree",
                    "--out",
                    scratch.toString())));
    commands.put(
        "floor: start Java and decode", ProcessRun.ramify("benchmark", first, "--decode-only"));
    Map<String, List<ProcessRun>> results = new LinkedHashMap<>();
    for (int run = 0; run < runs; run++) {
      commands.forEach(
          (name, command) ->
              results.computeIfAbsent(name, key -> new ArrayList<>()).add(ProcessRun.of(command)));
      Console.progress(run + 1, runs, "runs");
    }
    double unit = Numbers.median(results.values().iterator().next(), ProcessRun::seconds);
    Console.say("");
    Console.print("%-34s %8s %8s %8s", "whole process", "seconds", "ratio", "peak MB");
    results.forEach(
        (name, all) ->
            Console.print(
                "%-34s %8.2f %8.2f %8.0f",
                name,
                Numbers.median(all, ProcessRun::seconds),
                Numbers.median(all, ProcessRun::seconds) / unit,
                Numbers.median(all, ProcessRun::peakMegabytes)));
    return unit;
  }
}
