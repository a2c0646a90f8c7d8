package ramify.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import ramify.format.CaptureJson;
import ramify.io.BadInput;
import ramify.io.Json;
import ramify.service.Registry;
import ramify.service.Status;
import ramify.service.Upload;

/**
 * Decides which plant each record of the frames topic belongs to, and hands it to the registry.
 * Every decision follows from the log and the {@link Ledger}, so any worker that reads the same
 * records makes the same.
 *
 * <p>A run is a start record and what follows it under one key. Only a run whose start this worker
 * has read since it got the partition may make a result: what it stored before may be stale.
 */
final class Intake {
  private static final String ORIGIN = "kafka";

  /**
   * Thrown when a run that was taken for a repeat turns out to hold more, so that its partition
   * must be read again.
   */
  static final class ReadAgain extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private enum State {
    /** The pot has had plants, and no frame has shown yet which this is. */
    UNDECIDED,
    /** Its frames go to a plant. */
    FEEDING,
    /** So far it repeats a plant that has been published. */
    REPEATING
  }

  /** {@code plant} is empty while it is undecided. */
  private record Run(
      State state,
      String plant,
      Json header,
      TopicPartition partition,
      long opening,
      boolean finished,
      Instant startedAt) {
    Run as(State other, String id) {
      return new Run(other, id, header, partition, opening, finished, startedAt);
    }

    Run ended() {
      return new Run(state, plant, header, partition, opening, true, startedAt);
    }
  }

  private final Registry registry;
  private final Ledger ledger;
  private final Offsets offsets;
  private final Map<String, Run> runs = new HashMap<>();
  private final Map<String, String> pots = new HashMap<>();

  Intake(Registry registry, Ledger ledger, Offsets offsets) {
    this.registry = registry;
    this.ledger = ledger;
    this.offsets = offsets;
  }

  void take(FrameRecord parsed, ConsumerRecord<?, ?> record, SharedFolder shared) {
    switch (parsed.type()) {
      case START -> start(parsed.id(), parsed.capture(), record);
      case FRAME -> frame(parsed, parsed.image(shared), record);
      default -> finish(parsed.id(), record);
    }
  }

  /** The plants whose final tree this worker still owes. */
  Set<String> owed() {
    return Set.copyOf(pots.keySet());
  }

  private void start(String pot, Json header, ConsumerRecord<?, ?> record) {
    CaptureJson.header(header, pot, warning -> {});
    Run run =
        new Run(
            State.UNDECIDED,
            "",
            header,
            Offsets.partitionOf(record),
            record.offset(),
            false,
            Instant.now());
    Run before = runs.get(pot);
    List<Plant> plants = ledger.of(pot);
    Optional<Plant> opened =
        plants.stream().filter(plant -> plant.opening() == record.offset()).findFirst();
    if (opened.isEmpty() && before != null && before.state() == State.FEEDING && isOpen(before)) {
      registry.start(before.plant(), header, ORIGIN);
      return;
    }
    if (opened.isEmpty()
        && before != null
        && before.state() != State.FEEDING
        && !before.finished()) {
      return;
    }
    offsets.release(undecided(pot));
    if (opened.isPresent()) {
      bind(pot, run, opened.get());
    } else if (plants.isEmpty()) {
      feed(pot, run, new Plant(ledger.nextId(pot), run.opening(), Map.of(), false));
    } else {
      offsets.hold(undecided(pot), run.partition(), run.opening());
      runs.put(pot, run);
    }
  }

  private boolean isOpen(Run run) {
    return !run.finished()
        && registry
            .find(run.plant())
            .filter(status -> status.state().equals(Status.CAPTURING))
            .isPresent();
  }

  private void bind(String pot, Run run, Plant plant) {
    if (plant.published()) {
      offsets.hold(undecided(pot), run.partition(), run.opening());
      runs.put(pot, run.as(State.REPEATING, plant.id()));
    } else {
      feed(pot, run, plant);
    }
  }

  private void feed(String pot, Run run, Plant plant) {
    if (ledger.find(plant.id()).filter(plant::equals).isEmpty() || plant.opening() < 0) {
      ledger.note(
          pot,
          new Plant(
              plant.id(),
              plant.opening() < 0 ? run.opening() : plant.opening(),
              plant.fingerprints(),
              false));
    }
    registry.start(plant.id(), run.header(), ORIGIN);
    owe(pot, plant.id(), run.partition(), run.opening());
    offsets.release(undecided(pot));
    runs.put(pot, run.as(State.FEEDING, plant.id()));
  }

  private void owe(String pot, String plant, TopicPartition partition, long offset) {
    offsets.hold(plant, partition, offset);
    pots.put(plant, pot);
  }

  private void frame(FrameRecord parsed, byte[] image, ConsumerRecord<?, ?> record) {
    String pot = parsed.id();
    int number = parsed.number();
    String fingerprint = Upload.fingerprint(image);
    Run run = runs.get(pot);
    if (run != null && run.state() == State.UNDECIDED) {
      List<Plant> plants = ledger.of(pot);
      bind(
          pot,
          run,
          plants.stream()
              .filter(plant -> plant.has(number, fingerprint))
              .reduce((older, newer) -> newer)
              .orElse(new Plant(ledger.nextId(pot), run.opening(), Map.of(), false)));
      run = runs.get(pot);
    }
    if (run == null || (run.state() == State.REPEATING && run.finished())) {
      stray(pot, parsed, image, fingerprint, record);
    } else if (run.state() == State.FEEDING) {
      // A run that was read as a plant not yet published may still part from it.
      Plant plant = ledger.find(run.plant()).orElseThrow();
      if (plant.opening() != run.opening()
          && !run.finished()
          && plant.fingerprints().containsKey(number)
          && !plant.has(number, fingerprint)) {
        readAgainAs(pot, new Plant(ledger.nextId(pot), run.opening(), Map.of(), false));
      }
      parsed.addTo(registry, run.plant(), image);
    } else {
      Plant plant = ledger.find(run.plant()).orElseThrow();
      if (!plant.has(number, fingerprint) && plant.opening() != run.opening()) {
        readAgainAs(
            pot,
            plant.fingerprints().containsKey(number)
                ? new Plant(ledger.nextId(pot), run.opening(), Map.of(), false)
                : new Plant(plant.id(), run.opening(), plant.fingerprints(), false));
      } else if (!plant.has(number, fingerprint)) {
        stray(pot, parsed, image, fingerprint, record);
      }
    }
  }

  private void readAgainAs(String pot, Plant plant) {
    ledger.note(pot, plant);
    throw new ReadAgain();
  }

  /**
   * A frame with no start before it. It is a repeat, or comes late for the pot's last plant; that
   * can be reconstructed again only where all its frames are.
   */
  private void stray(
      String pot,
      FrameRecord parsed,
      byte[] image,
      String fingerprint,
      ConsumerRecord<?, ?> record) {
    List<Plant> plants = ledger.of(pot);
    if (plants.stream()
        .anyMatch(plant -> plant.has(parsed.number(), fingerprint) && plant.published())) {
      return;
    }
    if (plants.isEmpty()) {
      throw new BadInput("there is no capture " + pot + ". Send its description first");
    }
    Plant last = plants.get(plants.size() - 1);
    if (last.opening() > record.offset() || !isWholeHere(last)) {
      throw new BadInput(
          "frame "
              + parsed.number()
              + " of "
              + pot
              + " comes without its start, and this worker lacks the other frames. Send the whole"
              + " capture again");
    }
    parsed.addTo(registry, last.id(), image);
    owe(pot, last.id(), Offsets.partitionOf(record), record.offset());
    ledger.note(pot, new Plant(last.id(), last.opening(), last.fingerprints(), false));
  }

  private boolean isWholeHere(Plant plant) {
    return registry
        .holding(plant.id())
        .filter(
            held ->
                held.finished()
                    && held.fingerprints().keySet().containsAll(plant.fingerprints().keySet()))
        .isPresent();
  }

  private void finish(String pot, ConsumerRecord<?, ?> record) {
    Run run = runs.get(pot);
    if (run == null) {
      if (ledger.of(pot).isEmpty() && !offsets.isRepeat(record)) {
        throw new BadInput("there is no capture " + pot + ". Send its description first");
      }
      return;
    }
    if (run.state() == State.FEEDING) {
      registry.finish(run.plant());
      runs.put(pot, run.ended());
    } else {
      close(pot);
    }
  }

  private void close(String pot) {
    runs.remove(pot);
    offsets.release(undecided(pot));
  }

  /**
   * Gives up on the runs that have made no plant in so long, so that they do not hold their
   * partitions for ever.
   */
  void expire(Duration age) {
    List.copyOf(runs.entrySet()).stream()
        .filter(
            run ->
                run.getValue().state() != State.FEEDING
                    && run.getValue().startedAt().plus(age).isBefore(Instant.now()))
        .map(Map.Entry::getKey)
        .toList()
        .forEach(this::close);
  }

  /** Notes that a plant's final tree is in Kafka. */
  void published(String plant) {
    String pot = Objects.requireNonNull(pots.get(plant));
    Plant known = ledger.find(plant).orElse(new Plant(plant, -1, Map.of(), false));
    ledger.note(pot, new Plant(plant, known.opening(), known.fingerprints(), true));
    pots.remove(plant);
    offsets.release(plant);
    runs.values().removeIf(run -> run.state() == State.FEEDING && run.plant().equals(plant));
  }

  /** Lets go of some partitions, and of the work on their plants. */
  void forget(Collection<TopicPartition> partitions) {
    runs.values().removeIf(run -> partitions.contains(run.partition()));
    offsets.forget(partitions).stream()
        .filter(id -> pots.remove(id) != null)
        .forEach(registry::release);
  }

  /** What holds a partition for a run that has no plant to hold it. No id has a space. */
  private static String undecided(String pot) {
    return "run " + pot;
  }
}
