package ramify.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Option;
import ramify.kafka.KafkaSettings;

/** The credentials that a server and its clients share. */
final class ClientOptions {
  @Option(
      names = "--token",
      paramLabel = "SECRET",
      description = "The HTTP bearer token. Default: the variable RAMIFY_TOKEN.")
  private String token = Objects.requireNonNullElse(System.getenv("RAMIFY_TOKEN"), "");

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private Optional<Path> kafkaConfig = Optional.empty();

  String token() {
    return token;
  }

  KafkaSettings kafka(String servers) {
    return KafkaSettings.of(servers, kafkaConfig);
  }
}
