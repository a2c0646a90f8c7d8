package ramify.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.Origin;

/**
 * How an experiment's captures are reconstructed.
 *
 * @param open reads a capture, with what the options say of it
 * @param options as the user gave them
 * @param files that the options name
 */
public record Recipe(
    Workers workers,
    int threads,
    Settings settings,
    Function<Path, Capture> open,
    String options,
    List<Path> files) {
  String stamp() {
    return Stamp.of(List.of(Origin.release(), options, files.stream().map(Stamp::of).toList()));
  }
}
