package ramify.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.benchmark.ExperimentBenchmark;
import ramify.benchmark.Printer;
import ramify.benchmark.ProcessBenchmark;
import ramify.benchmark.ServerBenchmark;
import ramify.benchmark.WarmBenchmark;
import ramify.format.Capture;
import ramify.importer.Captures;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Scratch;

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

  @Option(
      names = "--in-a-row",
      paramLabel = "N",
      description =
          "Only send the first capture to a server this many times in a row, and watch for leaks.")
  private int inRow;

  @Option(
      names = "--stored",
      paramLabel = "N",
      description = "Only time a server that has this many finished captures on its disk.")
  private int stored;

  @Option(
      names = "--experiment",
      paramLabel = "N",
      description =
          "CAPTURE is an experiment's folder. Time following its organs, and an update of this many"
              + " copies of its captures.")
  private int experiment;

  @Option(names = "--cold", description = "Only time the whole processes.")
  private boolean cold;

  @Option(names = "--decode-only", hidden = true)
  private boolean decodeOnly;

  @Override
  public void run() {
    if (experiment > 0) {
      try (Scratch scratch = new Scratch()) {
        new ExperimentBenchmark(
                paths.get(0),
                scratch.folder(),
                ExperimentCommand.CONSOLE,
                new Printer(line -> Console.print("%s", line)))
            .report(experiment);
      }
      return;
    }
    Capture first = Captures.open(paths.get(0), Console::warn);
    if (decodeOnly) {
      first.shots().parallelStream().forEach(shot -> shot.load(first.rig()));
      return;
    }
    if (runs < 1) {
      throw new BadInput("--runs must be at least 1");
    }
    Printer out = new Printer(line -> Console.print("%s", line));
    try (Scratch scratch = new Scratch()) {
      ServerBenchmark server = new ServerBenchmark(first, scratch.folder(), out);
      if (inRow > 0) {
        server.inRow(inRow);
      }
      if (stored > 0) {
        server.stored(stored);
      }
      if (inRow <= 0 && stored <= 0) {
        double unit = processes(scratch.folder()).report(runs, out);
        paths.stream()
            .filter(path -> !cold)
            .forEach(
                path ->
                    new WarmBenchmark(Captures.open(path, Console::warn), runs, out).report(unit));
      }
      if (concurrent > 0) {
        server.atOnce(concurrent);
      }
    }
  }

  /** The first row is the unit of the ratios. */
  private ProcessBenchmark processes(Path scratch) {
    ProcessBenchmark table = new ProcessBenchmark();
    Path first = paths.get(0);
    baseline.ifPresent(
        command ->
            table.add(
                "baseline",
                Pattern.compile("\\s+")
                    .splitAsStream(command.strip())
                    .map(word -> word.replace("{}", first.toString()))
                    .toList()));
    paths.forEach(
        path ->
            table.addOwn(
                "reconstruct " + Disk.name(path),
                "reconstruct",
                path,
                "--only",
                "tree",
                "--out",
                scratch));
    table.addOwn("all outputs of " + Disk.name(first), "reconstruct", first, "--out", scratch);
    table.addOwn("floor: start Java and decode", "benchmark", first, "--decode-only");
    return table;
  }
}
