package ramify.kafka;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Failures;

/** The topics, and the clients' properties: our defaults, under whatever the user's file says. */
public record KafkaSettings(Map<String, Object> given) {
  public static final String FRAMES = "ramify.frames";
  public static final String TREES = "ramify.trees";
  public static final String REJECTED = "ramify.rejected";

  /** Room for a photograph of 25 MB in base 64, and for the tree of a bush. */
  static final int RECORD_BYTES = 64 << 20;

  /** The most workers that can share the load, unless the topic is made by hand. */
  private static final int PARTITIONS = 12;

  /** For a list of brokers, and perhaps a file of client properties. */
  public static KafkaSettings of(String servers, Optional<Path> file) {
    if (!servers.matches("([^,\\s]+:\\d{1,5},?)+")) {
      throw new BadInput("Kafka's address must be HOST:PORT, not " + servers);
    }
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(file.map(Disk::bytes).map(Disk::text).orElse("")));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(file.orElseThrow() + " is not a properties file: " + e.getMessage(), e);
    }
    Map<String, Object> all = new HashMap<>(Map.of("bootstrap.servers", servers));
    properties
        .stringPropertyNames()
        .forEach(name -> all.put(name, properties.getProperty(name).strip()));
    return new KafkaSettings(all);
  }

  /** Offsets are committed by hand, whatever the file says. */
  public KafkaConsumer<byte[], byte[]> consumer() {
    Map<String, Object> all =
        over(
            Map.of(
                "group.id",
                "ramify",
                "auto.offset.reset",
                "earliest",
                "max.poll.records",
                16,
                "session.timeout.ms",
                10_000,
                "heartbeat.interval.ms",
                2000,
                "partition.assignment.strategy",
                CooperativeStickyAssignor.class.getName()));
    all.put("enable.auto.commit", false);
    return client(
        () -> new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  public KafkaProducer<byte[], byte[]> producer() {
    return client(
        () ->
            new KafkaProducer<>(
                over(
                    Map.of(
                        "acks",
                        "all",
                        "max.request.size",
                        RECORD_BYTES,
                        "buffer.memory",
                        2L * RECORD_BYTES,
                        "max.block.ms",
                        15_000)),
                new ByteArraySerializer(),
                new ByteArraySerializer()));
  }

  /** Makes the topics that are missing. An account that may not make topics must find them made. */
  public void createTopics() {
    Map<String, Object> all =
        over(
            Map.of(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                15_000,
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
                10_000));
    try (Admin admin = client(() -> Admin.create(all))) {
      List<NewTopic> topics =
          Stream.of(FRAMES, TREES, REJECTED)
              .map(
                  name ->
                      new NewTopic(name, Optional.of(PARTITIONS), Optional.empty())
                          .configs(Map.of("max.message.bytes", Integer.toString(RECORD_BYTES))))
              .toList();
      admin.createTopics(topics).all().toCompletionStage().toCompletableFuture().join();
    } catch (CompletionException e) {
      if (!(e.getCause() instanceof TopicExistsException
          || e.getCause() instanceof AuthorizationException)) {
        throw new IllegalStateException(
            "Kafka at "
                + given.get("bootstrap.servers")
                + " cannot be used: "
                + Failures.describe(e),
            e);
      }
    }
  }

  private Map<String, Object> over(Map<String, Object> defaults) {
    Map<String, Object> all = new HashMap<>(defaults);
    all.putAll(given);
    return all;
  }

  private static <T> T client(Supplier<T> make) {
    try {
      return make.get();
    } catch (KafkaException e) {
      throw new BadInput(
          "Kafka's settings are wrong: " + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
  }
}
