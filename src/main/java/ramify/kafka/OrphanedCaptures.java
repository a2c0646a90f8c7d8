package ramify.kafka;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import ramify.service.Registry;
import ramify.service.Status;
import ramify.service.StoredCapture;

/**
 * Looks after the captures in the outbox that no record is feeding: another worker has taken them
 * over, or their records are gone and this copy is all that there is.
 */
final class OrphanedCaptures {
  private final Registry registry;
  private final Ledger ledger;
  private final OwedPlants owed;
  private final FramesLog log;
  private final Publisher publisher;

  OrphanedCaptures(
      Registry registry, Ledger ledger, OwedPlants owed, FramesLog log, Publisher publisher) {
    this.registry = registry;
    this.ledger = ledger;
    this.owed = owed;
    this.log = log;
    this.publisher = publisher;
  }

  /** The partitions are those that this worker has, and of them those that it has read through. */
  void sweep(Set<TopicPartition> partitions, Set<TopicPartition> exhausted) {
    boolean upToDate = !partitions.isEmpty() && exhausted.containsAll(partitions);
    List<String> ids = registry.outbox().ids().stream().filter(id -> !owed.has(id)).toList();
    if (!ids.isEmpty()) {
      ledger.refresh();
    }
    for (String id : ids) {
      Optional<StoredCapture> held = registry.holding(id);
      if (held.isEmpty()) {
        registry.outbox().remove(id);
        continue;
      }
      Plant plant = owed.latest(id, id);
      if (plant.state() != Plant.State.OWED) {
        retire(plant, held.get());
      } else if (isGone(plant.opening(), partitions)) {
        adopt(plant, held.get());
      } else if (plant.opening().log().isEmpty() && upToDate && held.get().finished()) {
        // Nothing says where its records are, and none has come for it.
        adopt(plant, held.get());
      }
    }
  }

  private void adopt(Plant plant, StoredCapture held) {
    if (!held.finished()) {
      publisher.lost(
          plant.id(),
          plant.opening(),
          "the records of "
              + plant.id()
              + " are gone from "
              + KafkaSettings.FRAMES
              + " before its finish. Its tree is made from the "
              + held.fingerprints().size()
              + " frames that had been read");
    }
    owed.adopt(plant);
  }

  /** In a partition of another worker's, that one may be reading on. */
  private boolean isGone(Position opening, Set<TopicPartition> partitions) {
    return opening.log().equals(log.id())
        ? partitions.contains(opening.topicPartition()) && !log.holds(opening)
        : !opening.log().isEmpty();
  }

  /**
   * A copy that did not get as far as the published tree goes, unless a person has worked on it.
   */
  private void retire(Plant plant, StoredCapture held) {
    boolean same =
        held.fingerprints().equals(plant.frames().fingerprints())
            && registry.find(plant.id()).filter(Status::hasEnded).isPresent();
    if (same || held.corrected()) {
      registry.finish(plant.id());
    } else {
      registry.delete(plant.id());
    }
    registry.outbox().remove(plant.id());
  }
}
