package ramify.kafka;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import ramify.io.BadInput;
import ramify.io.Json;
import ramify.service.Registry;
import ramify.service.StoredCapture;
import ramify.service.Upload;

/**
 * The plants whose final tree this worker owes. Each is noted in the ledger and the outbox before
 * its journal changes, and holds its partition until its tree is in Kafka.
 */
final class OwedPlants {
  private static final String ORIGIN = "kafka";

  private final Registry registry;
  private final Ledger ledger;
  private final Offsets offsets;
  private final Map<String, Plant> plants = new LinkedHashMap<>();

  OwedPlants(Registry registry, Ledger ledger, Offsets offsets) {
    this.registry = registry;
    this.ledger = ledger;
    this.offsets = offsets;
  }

  List<Plant> all() {
    return List.copyOf(plants.values());
  }

  boolean has(String id) {
    return plants.containsKey(id);
  }

  /** As far as it has been read here, or else as the ledger has it. */
  Plant latest(String id, String pot) {
    return Optional.ofNullable(plants.get(id))
        .or(() -> ledger.find(id, pot))
        .orElseThrow(() -> new BadInput(id + " has been deleted"));
  }

  /** Notes that a plant is owed, before its records are read. */
  void expect(Plant plant) {
    ledger.note(plant);
    registry.outbox().add(plant.id());
  }

  /** Takes a plant from its first record. Frames that are stored already are kept. */
  void open(Plant plant, Json header) {
    if (ledger
        .find(plant.id(), plant.pot())
        .filter(noted -> noted.opening().equals(plant.opening()))
        .isEmpty()) {
      ledger.note(plant);
    }
    registry.outbox().add(plant.id());
    if (registry.holding(plant.id()).isPresent()) {
      registry.reopen(plant.id(), plant.strangers());
    }
    registry.start(plant.id(), header, ORIGIN);
    offsets.hold(plant.id(), plant.opening());
    plants.put(plant.id(), plant);
  }

  /** Takes a plant up again from its journal, and says whether that has just its frames. */
  boolean reclaim(Plant plant, Position from) {
    boolean waited = registry.outbox().has(plant.id());
    // Once it is in the outbox, retention leaves it alone.
    registry.outbox().add(plant.id());
    if (registry
        .holding(plant.id())
        .filter(held -> held.images() && held.fingerprints().equals(plant.frames().fingerprints()))
        .isEmpty()) {
      if (!waited) {
        registry.outbox().remove(plant.id());
      }
      return false;
    }
    ledger.note(plant.as(Plant.State.OWED));
    registry.reopen(plant.id(), Set.of());
    offsets.hold(plant.id(), from);
    plants.put(plant.id(), plant.as(Plant.State.OWED));
    return true;
  }

  /** Ends a plant whose records are gone with the frames that are stored here. */
  void adopt(Plant plant) {
    if (!plant.strangers().isEmpty()) {
      registry.reopen(plant.id(), plant.strangers());
    }
    registry.finish(plant.id());
    plants.put(plant.id(), plant.with(plant.frames().closed(true).holding(stored(plant), -1)));
  }

  /** {@code closes} says whether so many frames make the plant whole. */
  void add(String id, List<Upload> uploads, long appendedAt, IntPredicate closes) {
    Plant plant = Objects.requireNonNull(plants.get(id));
    Map<Integer, String> all = new HashMap<>(plant.frames().fingerprints());
    uploads.forEach(upload -> all.put(upload.number(), upload.fingerprint()));
    registry.reopen(id, Set.of());
    registry.add(id, uploads);
    if (closes.test(all.size())) {
      registry.finish(id);
    }
    plants.put(
        id, plant.with(plant.frames().holding(all, appendedAt).closed(closes.test(all.size()))));
  }

  /** Notes that the log has a plant's finish. */
  void close(Plant plant) {
    Plant closed = plant.with(plant.frames().closed(true));
    if (has(plant.id())) {
      registry.find(plant.id()).ifPresent(status -> registry.finish(plant.id()));
      plants.put(plant.id(), closed);
    } else if (!plant.frames().closed() && plant.state() == Plant.State.PUBLISHED) {
      ledger.note(closed);
    }
  }

  /** Ends the plants of a pot in which another has begun. */
  void closeAll(String pot) {
    all().stream().filter(plant -> plant.pot().equals(pot)).forEach(this::close);
  }

  void pass(String pot, Position record) {
    plants.replaceAll(
        (id, plant) ->
            plant.pot().equals(pot) ? plant.with(plant.frames().through(record)) : plant);
  }

  /** Notes that a plant's final tree is in Kafka, or that it will have none. */
  void settle(Plant plant, Plant.State state) {
    ledger.note(
        plant.with(plant.frames().holding(stored(plant), plant.frames().appendedAt())).as(state));
    registry.outbox().remove(plant.id());
    plants.remove(plant.id());
    offsets.release(plant.id());
  }

  private Map<Integer, String> stored(Plant plant) {
    return registry
        .holding(plant.id())
        .map(StoredCapture::fingerprints)
        .orElse(plant.frames().fingerprints());
  }

  /** Stops work on some plants. They stay in the outbox. */
  void release(List<String> ids) {
    ids.stream().filter(id -> plants.remove(id) != null).forEach(registry::release);
  }
}
