package ramify.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import ramify.engine.Method;
import ramify.engine.Settings;
import ramify.engine.Tracing;
import ramify.format.CalibrationFile;
import ramify.format.ModelJson;
import ramify.format.Rig;
import ramify.io.BadInput;

/** The options of every command that reconstructs. */
final class EngineOptions {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model made by `train`, in place of the one that ships.")
  private Optional<Path> model = Optional.empty();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "ramify (default), or paper for the published algorithm's choices.")
  private Method method = Method.RAMIFY;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one per core. The result does not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--rig",
      paramLabel = "FILE",
      description = "The output of `calibrate`, or an OpenCV calibration as YAML or XML.")
  private Optional<Path> rig = Optional.empty();

  int threads() {
    if (threads < 1) {
      throw new BadInput("--threads must be at least 1");
    }
    return threads;
  }

  Settings settings(Optional<Tracing> tracing) {
    return Settings.of(model.map(ModelJson::read).orElseGet(ModelJson::standard))
        .with(method, tracing);
  }

  /** The files that the options name. */
  List<Path> files() {
    return Stream.of(model, rig).flatMap(Optional::stream).toList();
  }

  /** Those of a command's options that shape its results, in order of name and without dashes. */
  static String given(CommandSpec command) {
    return command.commandLine().getParseResult().matchedOptionsSet().stream()
        .filter(
            option ->
                !option
                    .longestName()
                    .matches("--(out|only|updates|threads|verbose|design|date-order|renumber)"))
        .map(
            option ->
                option.longestName().substring(2)
                    + "="
                    + String.join(",", option.originalStringValues()))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  Rig rig() {
    return rig.map(file -> CalibrationFile.read(file, Console::warn)).orElse(Rig.UNKNOWN);
  }
}
