package ramify.kafka;

import java.util.List;

/** Says that a partition must be read again from an earlier record, and what to note first. */
final class ReadAgain extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Position from;
  private final transient List<Plant> plants;

  ReadAgain(Position from, Plant... plants) {
    super(null, null, false, false);
    this.from = from;
    this.plants = List.of(plants);
  }

  Position from() {
    return from;
  }

  /** The plants as the ledger is to have them. */
  List<Plant> plants() {
    return plants;
  }
}
