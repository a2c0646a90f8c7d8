package ramify.api;

import java.nio.file.Path;
import java.util.function.Consumer;
import ramify.actors.Workers;
import ramify.camera.Scale;
import ramify.engine.Cameras;
import ramify.engine.Model;
import ramify.engine.Settings;
import ramify.format.ModelJson;
import ramify.result.Estimate;

/** Owns the threads that sessions share. Thread-safe. */
public final class Ramify implements AutoCloseable {
  private final Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
  private final Settings settings;

  private Ramify(Model model) {
    settings = Settings.of(model);
  }

  /** With the model that ships. */
  public static Ramify start() {
    return new Ramify(ModelJson.standard());
  }

  /** With a model made by {@code ramify train}. */
  public static Ramify start(Path model) {
    return new Ramify(ModelJson.read(model));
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

  @Override
  public void close() {
    workers.close();
  }
}
