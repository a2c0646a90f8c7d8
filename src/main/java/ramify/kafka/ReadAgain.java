package ramify.kafka;

import java.util.List;

/** Says that a partition must be read again from an earlier record, and what to note first. */
final class ReadAgain extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Delivery cause;
  private final transient Position from;
  private final transient List<Plant> plants;

  ReadAgain(Delivery cause, Position from, Plant... plants) {
    super(null, null, false, false);
    this.cause = cause;
    this.from = from;
    this.plants = List.of(plants);
  }

  /** The record that cannot be taken without the earlier ones. */
  Delivery record() {
    return cause;
  }

  Position from() {
    return from;
  }

  /** The plants as the ledger is to have them. */
  List<Plant> plants() {
    return plants;
  }
}
