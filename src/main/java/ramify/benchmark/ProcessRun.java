package ramify.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ramify.io.BadInput;
import ramify.math.Units;

/** One timed process. Its peak resident memory is known on Linux, and is 0 elsewhere. */
record ProcessRun(double seconds, double peakMegabytes) {

  /** A process's memory is read so often. */
  private static final int POLL_MILLIS = 50;

  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");

  /** The command that runs this program, through its launcher if it has one. */
  static List<String> ramify(String... arguments) {
    String launcher = System.getProperty("ramify.launcher");
    Stream<String> program =
        launcher != null
            ? Stream.of(launcher)
            : Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "ramify.cli.Main");
    return Stream.concat(program, Stream.of(arguments)).toList();
  }

  static ProcessRun of(List<String> command) {
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      double peak = 0;
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakOf(process));
      }
      if (process.exitValue() != 0) {
        throw new BadInput(
            "`" + String.join(" ", command) + "` ended with status " + process.exitValue());
      }
      return new ProcessRun((System.nanoTime() - start) / Units.NANOS_PER_SECOND, peak);
    } catch (IOException | InterruptedException e) {
      throw new BadInput("`" + String.join(" ", command) + "` cannot be run: " + e.getMessage(), e);
    }
  }

  private static double peakOf(Process process) {
    try {
      return PEAK.matcher(
              Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")))
          .results()
          .mapToDouble(match -> Long.parseLong(match.group(1)) / Units.KIB)
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }

  /** Runs a server until it prints a word. */
  static ProcessRun until(String word, List<String> command) {
    try {
      long start = System.nanoTime();
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      if (process.inputReader(UTF_8).lines().noneMatch(line -> line.contains(word))) {
        throw new BadInput("`" + String.join(" ", command) + "` did not start");
      }
      ProcessRun run =
          new ProcessRun((System.nanoTime() - start) / Units.NANOS_PER_SECOND, peakOf(process));
      process.destroyForcibly().onExit().join();
      return run;
    } catch (IOException e) {
      throw new BadInput("`" + String.join(" ", command) + "` cannot be run: " + e.getMessage(), e);
    }
  }
}
