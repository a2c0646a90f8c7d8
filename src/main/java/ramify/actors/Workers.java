package ramify.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import ramify.camera.Scale;
import ramify.correction.Edit;
import ramify.engine.Cameras;
import ramify.engine.CaptureSchedule;
import ramify.engine.Refit;
import ramify.engine.Schedule;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.growth.Gap;
import ramify.growth.PlantFrame;
import ramify.growth.Series;
import ramify.io.BadInput;
import ramify.math.Parallel;
import ramify.result.Estimate;

/** The actor system that captures share, with a dispatcher of its own for the heavy work. */
public final class Workers implements AutoCloseable {
  private static final Props HEAVY = DispatcherSelector.fromConfig("heavy");

  private final CompletableFuture<ActorSystem<Start>> system;

  private final int threads;

  private record Start(Consumer<ActorContext<Start>> spawn) {}

  /**
   * Starts the system in the background, while the caller reads its input. At most {@code threads}
   * threads do heavy work.
   */
  public Workers(int threads) {
    this.threads = threads;
    system = CompletableFuture.supplyAsync(() -> start(threads));
  }

  private static ActorSystem<Start> start(int threads) {
    String config =
        """
        heavy { type = Dispatcher, executor = thread-pool-executor, throughput = 1, thread-pool-executor.fixed-pool-size = %d }
        akka { loglevel = ERROR, use-slf4j = off, stdout-loglevel = OFF, log-dead-letters = 0, daemonic = on, jvm-shutdown-hooks = off }
        """
            .replace("%d", Integer.toString(threads));
    return ActorSystem.create(
        Behaviors.<Start>receive(
            (context, start) -> {
              start.spawn().accept(context);
              return Behaviors.same();
            }),
        "ramify",
        ConfigFactory.parseString(config).withFallback(ConfigFactory.defaultReference()));
  }

  /** Starts a capture. The listener is called on the Kalman actor, after each frame. */
  public Pipeline open(Settings settings, Consumer<Update> listener) {
    return open(settings, parallel -> new CaptureSchedule(settings, parallel), listener);
  }

  private Pipeline open(
      Settings settings, Function<Parallel, Schedule> schedule, Consumer<Update> listener) {
    Job job = new Job(settings, schedule, HEAVY, threads, listener, new CompletableFuture<>());
    return new Pipeline(
        spawn(CaptureActor.create(job, capture -> KalmanActor.create(job, capture)), Props.empty()),
        job.result());
  }

  private <T> ActorRef<T> spawn(Behavior<T> behaviour, Props dispatcher) {
    CompletableFuture<ActorRef<T>> started = new CompletableFuture<>();
    system
        .join()
        .tell(
            new Start(context -> started.complete(context.spawnAnonymous(behaviour, dispatcher))));
    return started.join();
  }

  /** Starts to follow a plant, from the dates that it has. */
  public Tracking track(Series series) {
    return new Tracking(
        spawn(PlantActor.create(series), HEAVY),
        system.join().getWhenTerminated().toCompletableFuture());
  }

  /**
   * Searches a capture again where its result lacks leaves. Returns the new result if it has more.
   */
  public Optional<Estimate> seek(Capture capture, Estimate result, List<Gap> gaps, Settings base) {
    PlantFrame frame = PlantFrame.of(result);
    List<Edit> edits =
        gaps.stream()
            .<Edit>map(
                gap ->
                    new Edit.Seek(
                        gap.midrib().stream().map(frame::toWorld).toList(), gap.areaMm2()))
            .toList();
    return Optional.of(correct(capture, result, edits, Scale.NONE, base))
        .filter(found -> found.tree().leaves().size() > result.tree().leaves().size());
  }

  /** Runs a recorded capture to its end, by the same path as a live one. */
  public Estimate reconstruct(Capture capture, Settings settings, Consumer<Update> listener) {
    Pipeline pipeline = open(capture.settings(settings), listener);
    capture.shots().forEach(shot -> pipeline.enqueue(pipeline.arrival(shot, capture.rig())));
    return pipeline.finishAndWait();
  }

  /** Fits a result to its capture again, with edits and perhaps a new scale, by the same path. */
  public Estimate correct(
      Capture capture, Estimate automatic, List<Edit> edits, Scale scale, Settings base) {
    Settings settings = capture.settings(base).with(Cameras.CALIBRATED, Scale.NONE);
    Map<Integer, Shot> shots =
        capture.shots().stream().collect(Collectors.toMap(Shot::number, shot -> shot));
    if (!automatic.views().stream().allMatch(view -> shots.containsKey(view.frame()))) {
      throw new BadInput(capture.source() + " lacks frames that the result was made from");
    }
    Pipeline pipeline =
        open(
            settings,
            parallel ->
                new Refit(settings.with(capture.cameras(), scale), automatic, edits, parallel),
            update -> {});
    automatic
        .views()
        .forEach(
            view ->
                pipeline.enqueue(
                    pipeline.arrival(
                        Objects.requireNonNull(shots.get(view.frame()))
                            .with(view.camera())
                            .at(Optional.of(view.time())),
                        Rig.UNKNOWN)));
    return pipeline.finishAndWait();
  }

  /** Whether the actor system has stopped, as it does after a fatal error. */
  public boolean hasStopped() {
    return system.isDone() && system.join().getWhenTerminated().toCompletableFuture().isDone();
  }

  @Override
  public void close() {
    system.join().terminate();
  }
}
