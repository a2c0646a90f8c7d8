package ramify.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.feed.FolderSender;
import ramify.feed.HttpSender;
import ramify.feed.Replay;
import ramify.feed.Sender;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.format.ScenarioJson;
import ramify.format.Shot;
import ramify.format.SimulatedCapture;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.kafka.KafkaSender;
import ramify.simulation.Scenario;
import ramify.simulation.Simulation;

@Command(
    description = "Play a recorded or simulated capture as a rig would.",
    footer = {
      "  ramify replay out/demo/capture --to http://127.0.0.1:8080 --speed 10",
      "  ramify replay line --to kafka://127.0.0.1:9092 --speed 0"
    })
final class ReplayCommand implements Runnable {
  @Parameters(
      paramLabel = "CAPTURE",
      description = "A capture, or a scenario of the simulator such as paper or line.")
  private String source;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "TARGET",
      description = "http://HOST:PORT, kafka://HOST:PORT or a folder.")
  private String target;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "How many times faster than it was recorded; 0 for no pauses. Default: 1.")
  private double speed = 1;

  @Option(names = "--id", paramLabel = "NAME", description = "Default: the capture's own.")
  private Optional<String> id = Optional.empty();

  @Option(names = "--seed", paramLabel = "N", description = "For a scenario. Default: 1.")
  private long seed = 1;

  @Mixin private CaptureOptions input;
  @Mixin private ClientOptions client;

  @Override
  public void run() {
    if (!(speed >= 0)) {
      throw new BadInput("--speed must be 0 or more");
    }
    if (!ScenarioJson.matches(source)) {
      Capture capture = input.open(Path.of(source), Rig.UNKNOWN);
      play(
          capture,
          id.orElse(capture.id().replaceAll("[^\\w.-]", "-")),
          target,
          Shot::bytes,
          Scenario.Line.PERFECT,
          seed);
      return;
    }
    Scenario scenario = ScenarioJson.read(source, Console::warn);
    int rigs = scenario.line().rigs();
    String base = id.orElse(Disk.name(Path.of(source)).replaceFirst("\\.json$", ""));
    IntStream.range(0, rigs)
        .mapToObj(
            rig ->
                CompletableFuture.runAsync(
                    () -> {
                      Simulation simulation = new Simulation(scenario, seed + rig);
                      String name = rigs == 1 ? base : base + "-" + (seed + rig);
                      play(
                          SimulatedCapture.capture(simulation, name, Path.of("")),
                          name,
                          rigs == 1 || target.contains("://") ? target : target + "/" + name,
                          shot -> Images.jpeg(Images.toImage(simulation.photograph(shot.number()))),
                          scenario.line(),
                          seed + rig);
                    },
                    job -> new Thread(job).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private void play(
      Capture capture,
      String name,
      String to,
      Function<Shot, byte[]> images,
      Scenario.Line line,
      long rigSeed) {
    try (Sender sender = sender(to, name)) {
      int sent = new Replay(capture, images, line, rigSeed).play(sender, speed, Console::warn);
      Console.say(name + ": sent " + sent + " frames to " + to);
    }
  }

  private Sender sender(String to, String name) {
    if (to.matches("https?://.*")) {
      return new HttpSender(to, name, client.token(), Console::warn);
    }
    if (to.startsWith("kafka://")) {
      return new KafkaSender(client.kafka(to.substring("kafka://".length())), name);
    }
    if (to.contains("://")) {
      throw new BadInput("--to " + to + " must be http://HOST:PORT, kafka://HOST:PORT or a folder");
    }
    return new FolderSender(Path.of(to), name);
  }
}
