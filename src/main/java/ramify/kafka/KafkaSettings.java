package ramify.kafka;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import ramify.io.BadInput;
import ramify.io.Disk;

/**
 * The clients' properties: our defaults, under whatever the user's file says, and bent to fit it.
 */
public record KafkaSettings(Map<String, Object> given) {

  /** Records hold images, so few are taken at a time. */
  private static final int POLLED_RECORDS = 16;

  /** Our defaults for a session, a heartbeat and an administrator's request, in ms. */
  private static final int SESSION_MS = 10_000;

  private static final int HEARTBEAT_MS = 2000;
  private static final int ADMIN_REQUEST_MS = 10_000;

  /** How long a call waits for brokers that are away, in ms. */
  private static final int PATIENCE_MS = 15_000;

  /** The client's own defaults, in ms. */
  private static final int CLIENT_REQUEST_MS = 30_000;

  private static final int CLIENT_LINGER_MS = 5;

  public static final String FRAMES = "ramify.frames";
  public static final String TREES = "ramify.trees";
  public static final String REJECTED = "ramify.rejected";

  /** The workers' own record of which plants each id has stood for. */
  public static final String PLANTS = "ramify.plants";

  /** And of the dates of the plants that captures name. */
  public static final String ORGANS = "ramify.organs";

  /** Room for a photograph of 45 MB in base 64, and for the tree of a bush. */
  static final int RECORD_BYTES = 64 << 20;

  private static final String REQUEST_TIMEOUT = "request.timeout.ms";
  private static final String RESET = "auto.offset.reset";

  /** Only the classic group protocol takes these; under the new one they are the broker's. */
  private static final Map<String, Object> CLASSIC =
      Map.of(
          "session.timeout.ms",
          SESSION_MS,
          "heartbeat.interval.ms",
          HEARTBEAT_MS,
          "partition.assignment.strategy",
          CooperativeStickyAssignor.class.getName());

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

  /**
   * A member of the workers' group. Offsets are chosen and committed by hand and aborted
   * transactions are skipped, whatever the file says.
   */
  public KafkaConsumer<byte[], byte[]> consumer() {
    Map<String, Object> all =
        over(
            Map.of(
                "group.id",
                "ramify",
                "max.poll.records",
                POLLED_RECORDS,
                "allow.auto.create.topics",
                false));
    all.put(RESET, "none");
    if (String.valueOf(given.get("group.protocol")).equalsIgnoreCase("consumer")) {
      all.keySet().removeAll(CLASSIC.keySet());
    } else {
      CLASSIC.forEach(all::putIfAbsent);
      all.put(
          "heartbeat.interval.ms",
          given.getOrDefault(
              "heartbeat.interval.ms",
              (int) Math.min(HEARTBEAT_MS, number("session.timeout.ms", SESSION_MS) / 3)));
    }
    return consumer(all);
  }

  /** Where the group begins in a partition that it has never read. */
  String resetPolicy() {
    return String.valueOf(given.getOrDefault(RESET, "earliest"));
  }

  /** Whether a failure is the brokers', or of the way to them. */
  static boolean isBrokers(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof KafkaException || (cause != null && isBrokers(cause));
  }

  /** A consumer in no group. */
  KafkaConsumer<byte[], byte[]> reader() {
    Map<String, Object> all = over(Map.of("allow.auto.create.topics", false));
    all.keySet().removeIf(name -> name.startsWith("group.") || CLASSIC.containsKey(name));
    all.put(RESET, "earliest");
    return consumer(all);
  }

  private static KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> all) {
    all.putAll(Map.of("enable.auto.commit", false, "isolation.level", "read_committed"));
    return client(
        () -> new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  /**
   * A producer that gives up on an absent broker well before the group would give up on its worker.
   */
  public KafkaProducer<byte[], byte[]> producer() {
    Map<String, Object> all =
        over(
            Map.of(
                "acks",
                "all",
                "max.request.size",
                RECORD_BYTES,
                "buffer.memory",
                2L * RECORD_BYTES,
                "max.block.ms",
                PATIENCE_MS,
                "delivery.timeout.ms",
                (int)
                    (number(REQUEST_TIMEOUT, CLIENT_REQUEST_MS)
                        + number("linger.ms", CLIENT_LINGER_MS)
                        + PATIENCE_MS)));
    return client(
        () -> new KafkaProducer<>(all, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  Admin admin() {
    return client(
        () ->
            Admin.create(
                over(
                    Map.of(
                        REQUEST_TIMEOUT,
                        (int)
                            Math.min(
                                ADMIN_REQUEST_MS,
                                number("default.api.timeout.ms", ADMIN_REQUEST_MS)),
                        "default.api.timeout.ms",
                        (int) Math.max(PATIENCE_MS, number(REQUEST_TIMEOUT, 0))))));
  }

  /** A whole number from the user's file. The client itself refuses what is not one. */
  private long number(String name, long usual) {
    String text = String.valueOf(given.get(name));
    return text.matches("\\d{1,9}") ? Long.parseLong(text) : usual;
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
