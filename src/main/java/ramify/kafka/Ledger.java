package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import ramify.io.Json;
import ramify.service.Registry;

/**
 * Which plants each id has stood for. Workers share no disk, so they keep this in a compacted
 * topic, and a worker that has never seen a pot's first plant still gives the second the same id.
 * What this server alone has stored counts too.
 */
final class Ledger implements AutoCloseable {

  /** One poll of the topic waits so long. */
  private static final int POLL_MILLIS = 100;

  private static final TopicPartition TOPIC = new TopicPartition(KafkaSettings.PLANTS, 0);
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** An entry is kept as its JSON, which is several times smaller than its maps. */
  private final Map<String, byte[]> entries = new HashMap<>();

  private final Registry registry;
  private final Publisher publisher;
  private final Optional<KafkaConsumer<byte[], byte[]>> reader;

  /** Unless it is {@code shared}, it is this worker's alone. */
  Ledger(KafkaSettings settings, boolean shared, Registry registry, Publisher publisher) {
    this.registry = registry;
    this.publisher = publisher;
    reader = shared ? Optional.of(settings.reader()) : Optional.empty();
    reader.ifPresent(consumer -> consumer.assign(List.of(TOPIC)));
  }

  /** Reads all that other workers have written. */
  void refresh() {
    reader.ifPresent(
        consumer -> {
          long end =
              Objects.requireNonNull(consumer.endOffsets(List.of(TOPIC), PATIENCE).get(TOPIC));
          for (Instant deadline = Instant.now().plus(PATIENCE);
              consumer.position(TOPIC, PATIENCE) < end; ) {
            if (Instant.now().isAfter(deadline)) {
              throw new KafkaException(KafkaSettings.PLANTS + " cannot be read to its end");
            }
            for (ConsumerRecord<byte[], byte[]> record :
                consumer.poll(Duration.ofMillis(POLL_MILLIS))) {
              entries.compute(new String(record.key(), UTF_8), (id, before) -> record.value());
            }
          }
        });
  }

  /** The plants of a pot, the oldest first. */
  List<Plant> of(String pot) {
    List<Plant> plants = new ArrayList<>();
    for (int generation = 1; isTaken(Plant.idOf(pot, generation)); generation++) {
      String id = Plant.idOf(pot, generation);
      boolean mayBeOwn = generation == 1 || reader.isEmpty();
      // The label pot.2 may be a pot of its own.
      noted(id)
          .or(() -> mayBeOwn ? stored(id, pot) : Optional.empty())
          .filter(plant -> plant.pot().equals(pot))
          .ifPresent(plants::add);
    }
    return plants;
  }

  /** The id that a pot's next plant gets. */
  String nextId(String pot) {
    return IntStream.iterate(1, generation -> generation + 1)
        .mapToObj(generation -> Plant.idOf(pot, generation))
        .filter(id -> !isTaken(id))
        .findFirst()
        .orElseThrow();
  }

  /** A plant that has no entry is taken to be the given pot's. */
  Optional<Plant> find(String id, String pot) {
    return noted(id).or(() -> stored(id, pot));
  }

  private Optional<Plant> noted(String id) {
    return Optional.ofNullable(entries.get(id))
        .map(bytes -> Plant.read(id, Json.parse(bytes, KafkaSettings.PLANTS + ", key " + id)));
  }

  /** A plant that only this server's data folder knows of. */
  private Optional<Plant> stored(String id, String pot) {
    return registry
        .holding(id)
        .map(
            held ->
                new Plant(
                    id,
                    pot,
                    Position.UNKNOWN,
                    new Plant.Frames(
                        held.description(),
                        held.fingerprints(),
                        held.finished() || held.origin().equals(Registry.HTTP),
                        -1,
                        Position.UNKNOWN),
                    Set.of(),
                    Plant.State.OWED));
  }

  private boolean isTaken(String id) {
    return entries.containsKey(id) || registry.holding(id).isPresent();
  }

  /** Returns when the brokers have it. */
  void note(Plant plant) {
    byte[] value = Json.compact(plant.toJson());
    reader.ifPresent(shared -> publisher.plant(plant.id(), value));
    entries.put(plant.id(), value);
  }

  @Override
  public void close() {
    reader.ifPresent(KafkaConsumer::close);
  }
}
