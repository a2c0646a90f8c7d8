package ramify.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import ramify.io.BadInput;
import ramify.service.Upload;

/**
 * Decides which plant each record of the frames topic belongs to. The decision follows from the
 * pot's records alone, and from the broker's clock where it stamps them, so every worker makes the
 * same, whenever it reads them. A plant that was ended for its rig's silence therefore takes up
 * again what it would have got from a backlog. docs/kafka.md has the rules.
 *
 * <p>A call that fails may be made again.
 */
final class Intake {
  private final Ledger ledger;
  private final OwedPlants owed;
  private final Offsets offsets;
  private final FramesLog log;
  private final Duration idle;
  private final Map<String, Run> runs = new HashMap<>();

  /** The pots whose last start was rejected, and where. */
  private final Map<String, Position> unstarted = new HashMap<>();

  /** The record that each pot's partition is being read again for. */
  private final Map<String, Position> awaited = new HashMap<>();

  Intake(Ledger ledger, OwedPlants owed, Offsets offsets, FramesLog log, Duration idle) {
    this.ledger = ledger;
    this.owed = owed;
    this.offsets = offsets;
    this.log = log;
    this.idle = idle;
  }

  void take(Delivery record) {
    switch (record.parsed().type()) {
      case START -> start(record);
      case FRAME -> frame(record);
      default -> finish(record);
    }
  }

  /** Notes that a record has been taken or rejected. */
  void pass(Delivery record) {
    owed.pass(record.key(), record.position());
    awaited.computeIfPresent(record.key(), (pot, at) -> at.isAfter(record.position()) ? at : null);
  }

  /** Whether a pot's records have been read as far as they were before. */
  boolean isUpToDate(String pot) {
    return !awaited.containsKey(pot);
  }

  private void start(Delivery record) {
    String pot = record.parsed().id();
    runs.remove(pot);
    offsets.release(hold(pot));
    unstarted.put(pot, record.position());
    Run run = new Run(record);
    List<Plant> plants = ledger.of(pot);
    Optional<Plant> opened =
        plants.stream().filter(plant -> plant.opensAt(run.start())).findFirst();
    if (opened.isPresent()) {
      open(run, opened.get());
    } else if (plants.isEmpty()) {
      open(run, newPlant(run));
    } else {
      offsets.hold(hold(pot), run.start());
    }
    unstarted.remove(pot);
    runs.put(pot, run);
  }

  private Plant newPlant(Run run) {
    return Plant.openedBy(run, ledger.nextId(run.pot()), Set.of());
  }

  private void open(Run run, Plant plant) {
    owed.closeAll(run.pot());
    if (plant.state() == Plant.State.OWED) {
      owed.open(Plant.openedBy(run, plant.id(), plant.strangers()), run.header());
    }
    run.open(plant);
    offsets.release(hold(run.pot()));
  }

  private void frame(Delivery record) {
    String pot = record.parsed().id();
    Run run = runs.get(pot);
    if (unstarted.containsKey(pot)) {
      throw new BadInput(name(record) + " follows a start that was rejected");
    }
    if (run == null) {
      stray(record);
      return;
    }
    if (run.plant().isEmpty()) {
      decide(run, record);
    }
    Plant plant = plantOf(run).orElseThrow();
    int number = record.parsed().number();
    if (plant.covers(record.position()) || plant.has(number, record.fingerprint())) {
      return;
    }
    List<Upload> uploads = record.uploads();
    Optional<Plant.Frames> before = run.onTrial();
    if (before.isPresent()
        && (before.get().fingerprints().containsKey(number) || !plant.isDescribedBy(run))) {
      throw part(run, plant, record);
    }
    if (plant.has(number)) {
      throw new BadInput(name(record) + " has another image already");
    }
    if (!owed.has(plant.id())) {
      reclaim(run, plant, record);
    }
    owed.add(plant.id(), uploads, record.appendedAt(), run::closes);
  }

  /** A run's first frame repeats a plant, goes on with the last one, or begins a new one. */
  private void decide(Run run, Delivery record) {
    int number = record.parsed().number();
    String fingerprint = record.fingerprint();
    List<Plant> plants = before(record);
    Optional<Plant> earlier = last(plants.stream().filter(plant -> plant.has(number, fingerprint)));
    if (earlier.isEmpty()) {
      // What is no image decides nothing.
      record.uploads();
      earlier =
          last(plants.stream()).filter(plant -> plant.goesOnWith(run, idle) && !plant.has(number));
    }
    if (earlier.isEmpty()) {
      open(
          run,
          plants.stream()
              .filter(plant -> plant.opensAt(run.start()))
              .findFirst()
              .orElseGet(() -> newPlant(run)));
      return;
    }
    if (earlier.get().state() == Plant.State.OWED && !owed.has(earlier.get().id())) {
      owed.reclaim(earlier.get(), run.start());
    }
    run.join(earlier.get());
  }

  /** A plant that has had its final tree gets a frame. It needs all its others for the next. */
  private void reclaim(Run run, Plant plant, Delivery record) {
    boolean gone = plant.state() == Plant.State.DELETED;
    if (!gone && owed.reclaim(plant, run.onTrial().isPresent() ? run.start() : record.position())) {
      awaited.putIfAbsent(run.pot(), record.position());
    } else if (canReadAgain(plant, record)) {
      throw new ReadAgain(record, plant.opening(), plant.as(Plant.State.OWED));
    } else if (run.onTrial().isPresent()) {
      throw part(run, plant, record);
    } else {
      throw gone
          ? new BadInput(name(record) + " is for a capture that has been deleted")
          : orphan(record);
    }
  }

  /** A run that was taken for part of a plant is a plant of its own. */
  private ReadAgain part(Run run, Plant plant, Delivery record) {
    Plant.Frames before = run.onTrial().orElseThrow();
    if (before.fingerprints().equals(plant.frames().fingerprints())) {
      return new ReadAgain(record, run.start(), newPlant(run));
    }
    return new ReadAgain(
        record,
        log.holds(plant.opening()) ? plant.opening() : run.start(),
        plant.restored(before),
        newPlant(run));
  }

  /**
   * A frame whose start this worker has not read. Unless it is a repeat, only the records since the
   * pot's last plant began can show whose it is.
   */
  private void stray(Delivery record) {
    List<Plant> plants = before(record);
    Plant last = last(plants.stream()).orElseThrow(() -> unknown(record));
    if (last.covers(record.position())) {
      return;
    }
    String fingerprint = record.fingerprint();
    if (plants.stream().noneMatch(plant -> plant.has(record.parsed().number(), fingerprint))) {
      throw canReadAgain(last, record)
          ? new ReadAgain(record, last.opening(), last.as(Plant.State.OWED))
          : orphan(record);
    }
  }

  private boolean canReadAgain(Plant plant, Delivery record) {
    boolean inVain = plant.state() == Plant.State.OWED && !isUpToDate(plant.pot());
    return !inVain
        && plant.state() != Plant.State.DELETED
        && plant.opening().isBeside(record.position())
        && log.holds(plant.opening());
  }

  /** Gets ready for records that are about to be read again. */
  void expect(ReadAgain again) {
    again.plants().forEach(owed::expect);
    awaited.merge(
        again.record().key(),
        again.record().position(),
        (one, other) -> one.isAfter(other) ? one : other);
  }

  private void finish(Delivery record) {
    String pot = record.parsed().id();
    Optional<Run> run = Optional.ofNullable(runs.get(pot));
    Plant plant =
        run.flatMap(this::plantOf)
            .or(() -> last(before(record).stream()))
            .orElseThrow(() -> unknown(record));
    if (!plant.covers(record.position())) {
      owed.close(plant);
    }
    run.ifPresent(Run::finish);
    offsets.release(hold(pot));
  }

  /** The pot's plants that had begun by the time of a record, the oldest first. */
  private List<Plant> before(Delivery record) {
    return ledger.of(record.parsed().id()).stream()
        .filter(plant -> !plant.opening().isAfter(record.position()))
        .map(plant -> owed.latest(plant.id(), plant.pot()))
        .toList();
  }

  private Optional<Plant> plantOf(Run run) {
    return run.plant().map(id -> owed.latest(id, run.pot()));
  }

  private static Optional<Plant> last(Stream<Plant> plants) {
    return plants.reduce((older, newer) -> newer);
  }

  /** Notes that a plant has its final tree, so that its run need not hold the partition. */
  void settle(Plant plant) {
    Run run = runs.get(plant.pot());
    if (run != null && run.plant().equals(Optional.of(plant.id()))) {
      offsets.release(hold(plant.pot()));
    }
  }

  /** Forgets the runs of some age that feed no plant, so that none holds its partition for ever. */
  void expire(Duration age) {
    for (Run run : List.copyOf(runs.values())) {
      if (run.isOlderThan(age) && run.plant().filter(owed::has).isEmpty()) {
        runs.remove(run.pot());
        offsets.release(hold(run.pot()));
      }
    }
  }

  /** Forgets a partition's runs. Unless it is to be read again here, no record is awaited in it. */
  void forget(int partition, boolean readAgain) {
    runs.values().removeIf(run -> run.start().partition() == partition);
    unstarted.values().removeIf(start -> start.partition() == partition);
    awaited.values().removeIf(record -> !readAgain && record.partition() == partition);
  }

  private static String name(Delivery record) {
    return "frame " + record.parsed().number() + " of " + record.parsed().id();
  }

  private static BadInput unknown(Delivery record) {
    return new BadInput(
        "there is no capture " + record.parsed().id() + ". Send its description first");
  }

  private static BadInput orphan(Delivery record) {
    return new BadInput(
        name(record)
            + " comes without its start, or its capture's other frames are gone. Send the whole"
            + " capture again");
  }

  /** What holds a partition for a run that may yet open a plant. No id has a space. */
  private static String hold(String pot) {
    return "run " + pot;
  }
}
