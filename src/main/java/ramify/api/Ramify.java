package ramify.api;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import ramify.actors.Workers;
import ramify.camera.Scale;
import ramify.engine.Cameras;
import ramify.engine.Model;
import ramify.engine.Settings;
import ramify.experiment.Experiment;
import ramify.experiment.Recipe;
import ramify.format.ModelJson;
import ramify.format.Rig;
import ramify.growth.Series;
import ramify.importer.Captures;
import ramify.result.Estimate;
import ramify.result.Verdict;

/** Owns the threads that sessions share. Thread-safe. */
public final class Ramify implements AutoCloseable {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  private final Workers workers = new Workers(THREADS);
  private final Optional<Path> modelFile;
  private final Settings settings;

  private Ramify(Model model, Optional<Path> modelFile) {
    this.modelFile = modelFile;
    settings = Settings.of(model);
  }

  /** With the model that ships. */
  public static Ramify start() {
    return new Ramify(ModelJson.standard(), Optional.empty());
  }

  /** With a model made by {@code ramify train}. */
  public static Ramify start(Path model) {
    return new Ramify(ModelJson.read(model), Optional.of(model));
  }

  /**
   * Starts one plant's capture. The listener is called after each frame, one call at a time, and
   * holds up this session while it runs.
   */
  public Session open(Consumer<Estimate> listener) {
    return new Session(workers.open(settings, update -> listener.accept(update.estimate())), true);
  }

  /**
   * The same for photographs that come without cameras. With {@link Scale#NONE}, lengths have no
   * unit.
   */
  public Session open(Scale scale, Consumer<Estimate> listener) {
    return new Session(
        workers.open(
            settings.with(Cameras.UNKNOWN, scale), update -> listener.accept(update.estimate())),
        false);
  }

  /** Starts to follow one plant's leaves and stems over days. */
  public Plant follow() {
    return new Plant(workers.track(Series.EMPTY));
  }

  /**
   * Does what {@code ramify experiment} does, and returns how many captures have each grade.
   *
   * @param scale for the captures that have none of their own
   * @param log takes the progress and the warnings, from several threads
   */
  public Map<Verdict.Grade, Integer> experiment(
      Path folder, Optional<Path> design, Scale scale, Path out, Consumer<String> log) {
    String options =
        new TreeMap<String, Optional<?>>(
                Map.of(
                    "distance",
                    scale.distance(),
                    "height",
                    scale.height(),
                    "mm-per-pixel",
                    scale.mmPerPixel(),
                    "model",
                    modelFile,
                    "pot-diameter",
                    scale.potDiameter()))
            .entrySet().stream()
                .flatMap(
                    option ->
                        option.getValue().map(value -> option.getKey() + "=" + value).stream())
                .collect(Collectors.joining(" "));
    Recipe recipe =
        new Recipe(
            workers,
            THREADS,
            settings.withInterim(false),
            path -> Captures.open(path, Optional.empty(), Rig.UNKNOWN, scale, log),
            options,
            modelFile.stream().toList());
    return Map.copyOf(
        new Experiment(
                new Experiment.Plan(folder, out, design, Optional.empty(), false),
                recipe,
                log::accept)
            .run()
            .grades());
  }

  @Override
  public void close() {
    workers.close();
  }
}
