package ramify.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ramify.actors.Workers;
import ramify.io.BadInput;
import ramify.kafka.EmbeddedBroker;
import ramify.kafka.KafkaSettings;
import ramify.kafka.KafkaWorker;
import ramify.math.Units;
import ramify.service.Registry;
import ramify.service.Retention;
import ramify.web.Access;
import ramify.web.WebServer;

@Command(
    description = "Take captures over HTTP and from Kafka, and show them in the browser.",
    footer = {
      "  ramify serve --data data --port 8080",
      "  ramify serve --data data --port 8080 --kafka embedded"
    })
final class ServeCommand implements Runnable {

  /** The highest number of a TCP port. */
  private static final int LAST_PORT = 65535;

  private static final Duration BETWEEN_RETENTIONS = Duration.ofSeconds(10);

  private enum Dropped {
    IMAGES,
    ALL
  }

  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "Keeps every frame and result. One server per folder.")
  private Path data;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: ${DEFAULT-VALUE}; 0 picks a free one.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Default: ${DEFAULT-VALUE}. Any other than loopback needs a token.")
  private String host = "127.0.0.1";

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description =
          "Also consume Kafka. `embedded` starts a broker on 127.0.0.1:9092, and `embedded:PORT` on"
              + " another port.")
  private Optional<String> kafka = Optional.empty();

  @Option(
      names = "--shared",
      paramLabel = "DIR",
      description = "The storage that Kafka records may refer to images in.")
  private Optional<Path> shared = Optional.empty();

  @Option(
      names = "--idle",
      paramLabel = "SECONDS",
      description = "Finish a capture after this long without a frame. Default: ${DEFAULT-VALUE}.")
  private long idle = 600;

  @Option(
      names = "--max-captures",
      paramLabel = "N",
      description = "How many may be open at once. Default: ${DEFAULT-VALUE}.")
  private int maxCaptures = 64;

  @Option(
      names = "--keep-days",
      paramLabel = "DAYS",
      description = "Drop a capture this long after it has ended. Default: never.")
  private Optional<Double> keepDays = Optional.empty();

  @Option(
      names = "--keep-gb",
      paramLabel = "GB",
      description =
          "Drop the oldest captures while those that have ended take more than this. Default: no"
              + " bound.")
  private Optional<Double> keepGb = Optional.empty();

  @Option(
      names = "--drop",
      paramLabel = "WHAT",
      description =
          "What the two options above drop: images (default), which keeps the results, or all.")
  private Dropped drop = Dropped.IMAGES;

  @Option(
      names = "--broker-gb",
      paramLabel = "GB",
      description = "What the embedded broker's log may grow to. Default: ${DEFAULT-VALUE}.")
  private double brokerGb = EmbeddedBroker.USUAL_BYTES / (double) Units.GIB;

  @Mixin private ClientOptions client;
  @Mixin private EngineOptions engine;

  @Override
  public void run() {
    if (idle < 1 || maxCaptures < 1 || port < 0 || port > LAST_PORT) {
      throw new BadInput(
          "--idle and --max-captures must be at least 1, and --port from 0 to 65535");
    }
    if (!(keepDays.orElse(0.0) >= 0 && keepGb.orElse(0.0) >= 0 && brokerGb > 0)) {
      throw new BadInput("--keep-days and --keep-gb must be 0 or more, and --broker-gb above 0");
    }
    Access access = new Access(host, client.token());
    Deque<Runnable> closers = new ArrayDeque<>();
    try (Interruption stop = new Interruption();
        Workers workers = new Workers(engine.threads());
        Registry registry =
            new Registry(
                data,
                new Registry.Setup(
                    workers,
                    engine.settings(Optional.empty()),
                    engine.rig(),
                    Duration.ofSeconds(idle),
                    maxCaptures,
                    Console::say))) {
      try {
        kafka.ifPresent(address -> startKafka(address, registry, closers));
        WebServer server = new WebServer(registry, access, port);
        closers.push(server::close);
        Console.say("Serving on http://" + host + ":" + server.port());
        tend(registry, stop);
        stop.exitWith(0);
      } finally {
        closers.forEach(Runnable::run);
      }
    }
  }

  /**
   * Does the chores until it is told to stop. A part that has died ends the server with a failure,
   * so that it is started again.
   */
  private void tend(Registry registry, Interruption stop) {
    Retention retention =
        registry.retention(
            new Retention.Rule(
                keepDays.map(days -> Duration.ofSeconds((long) (days * Units.SECONDS_PER_DAY))),
                keepGb.stream().mapToLong(gb -> (long) (gb * Units.GIB)).findFirst(),
                drop == Dropped.IMAGES));
    for (Instant due = Instant.now(); !stop.await(Duration.ofSeconds(1)); ) {
      registry
          .health()
          .death()
          .ifPresent(
              cause -> {
                throw new IllegalStateException(cause);
              });
      registry.finishSilent();
      if (Instant.now().isAfter(due)) {
        retention.apply(Instant.now());
        due = Instant.now().plus(BETWEEN_RETENTIONS);
      }
    }
  }

  private void startKafka(String address, Registry registry, Deque<Runnable> closers) {
    Matcher embedded = Pattern.compile("embedded(?::(\\d{1,5}))?").matcher(address);
    String servers = address;
    if (embedded.matches()) {
      EmbeddedBroker broker =
          new EmbeddedBroker(
              data.resolve("kafka"),
              Integer.parseInt(Objects.requireNonNullElse(embedded.group(1), "9092")),
              (long) (brokerGb * Units.GIB),
              Map.of());
      registry.health().add("broker", broker::health);
      closers.push(broker::close);
      servers = broker.address();
    }
    closers.push(new KafkaWorker(client.kafka(servers), registry, shared, Console::say)::close);
    Console.say("Consuming " + KafkaSettings.FRAMES + " from " + servers);
  }
}
