package ramify.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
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
import ramify.service.Registry;
import ramify.web.Access;
import ramify.web.WebServer;

@Command(
    description = "Take captures over HTTP and from Kafka, and show them in the browser.",
    footer = {
      "  ramify serve --data data --port 8080",
      "  ramify serve --data data --port 8080 --kafka embedded"
    })
final class ServeCommand implements Runnable {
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

  @Mixin private ClientOptions client;
  @Mixin private EngineOptions engine;

  @Override
  public void run() {
    if (idle < 1 || maxCaptures < 1 || port < 0 || port > 65535) {
      throw new BadInput(
          "--idle and --max-captures must be at least 1, and --port from 0 to 65535");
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
        while (!stop.await(Duration.ofSeconds(1))) {
          registry.finishSilent();
        }
        stop.exitWith(0);
      } finally {
        closers.forEach(Runnable::run);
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
              Integer.parseInt(Objects.requireNonNullElse(embedded.group(1), "9092")));
      closers.push(broker::close);
      servers = broker.address();
    }
    closers.push(new KafkaWorker(client.kafka(servers), registry, shared, Console::say)::close);
    Console.say("Consuming " + KafkaSettings.FRAMES + " from " + servers);
  }
}
