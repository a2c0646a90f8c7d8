package ramify.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import ramify.io.Failures;

/**
 * Makes the topics that are missing, and looks at those that are there. An account that may not
 * make topics must find them made.
 */
public final class Topics {
  /** The most workers that can share the load, unless the topic is made by hand. */
  private static final int PARTITIONS = 12;

  /** With so many replicas, one broker may be lost while two still hold each record. */
  private static final int REPLICAS = 3;

  /** How long an id is remembered, and a plant's date. */
  private static final Duration PLANTS_KEPT = Duration.ofDays(400);

  private Topics() {}

  /** Returns those of the workers' own topics that are there to be used. */
  public static List<String> prepare(KafkaSettings settings, Consumer<String> warn) {
    try (Admin admin = settings.admin()) {
      int brokers =
          await(admin.describeCluster().nodes(), settings).map(Collection::size).orElse(1);
      Stream.of(
              KafkaSettings.FRAMES,
              KafkaSettings.TREES,
              KafkaSettings.REJECTED,
              KafkaSettings.PLANTS,
              KafkaSettings.ORGANS)
          .map(name -> admin.createTopics(List.of(topic(name, brokers))).all())
          .toList()
          .forEach(made -> await(made, settings));
      ConfigResource frames = new ConfigResource(ConfigResource.Type.TOPIC, KafkaSettings.FRAMES);
      Optional<Config> config =
          await(admin.describeConfigs(List.of(frames)).all(), settings).map(all -> all.get(frames));
      if (config
          .map(each -> each.get("cleanup.policy"))
          .filter(policy -> String.valueOf(policy.value()).contains("compact"))
          .isPresent()) {
        warn.accept(
            KafkaSettings.FRAMES
                + " is compacted. All records of a capture share one key, so compaction loses every"
                + " frame but the last. Set its cleanup.policy to delete");
      }
      return Stream.of(KafkaSettings.PLANTS, KafkaSettings.ORGANS)
          .filter(
              name ->
                  await(admin.describeTopics(List.of(name)).allTopicNames(), settings).isPresent()
                      || mayCreate(admin, name))
          .toList();
    }
  }

  /** A topic that was made a moment ago may not show yet. */
  private static boolean mayCreate(Admin admin, String name) {
    try {
      admin
          .createTopics(List.of(topic(name, 1)))
          .all()
          .toCompletionStage()
          .toCompletableFuture()
          .join();
      return true;
    } catch (CompletionException e) {
      return e.getCause() instanceof TopicExistsException;
    }
  }

  static NewTopic topic(String name, int brokers) {
    int replicas = Math.min(REPLICAS, brokers);
    boolean ledger = name.equals(KafkaSettings.PLANTS);
    Map<String, String> configs =
        new TreeMap<>(
            Map.of(
                "max.message.bytes",
                Integer.toString(KafkaSettings.RECORD_BYTES),
                "min.insync.replicas",
                Integer.toString(Math.max(1, replicas - 1)),
                "cleanup.policy",
                ledger ? "compact,delete" : "delete"));
    if (name.equals(KafkaSettings.FRAMES)) {
      // Silences and retention then go by the broker's clock, and not by a rig's.
      configs.put("message.timestamp.type", "LogAppendTime");
    }
    boolean own = ledger || name.equals(KafkaSettings.ORGANS);
    if (own) {
      configs.put("retention.ms", Long.toString(PLANTS_KEPT.toMillis()));
    }
    return new NewTopic(name, own ? 1 : PARTITIONS, (short) replicas).configs(configs);
  }

  /** The answer, or none if the topic is there already, is not there, or is not ours to touch. */
  private static <T> Optional<T> await(KafkaFuture<T> answer, KafkaSettings settings) {
    try {
      return Optional.ofNullable(answer.toCompletionStage().toCompletableFuture().join());
    } catch (CompletionException e) {
      if (e.getCause() instanceof TopicExistsException
          || e.getCause() instanceof AuthorizationException
          || e.getCause() instanceof UnknownTopicOrPartitionException) {
        return Optional.empty();
      }
      throw new IllegalStateException(
          "Kafka at "
              + settings.given().get("bootstrap.servers")
              + " cannot be used: "
              + Failures.describe(e),
          e);
    }
  }
}
