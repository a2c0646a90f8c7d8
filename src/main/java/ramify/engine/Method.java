package ramify.engine;

/** Whose choices to run. */
public enum Method {
  /** Camera correction and every topology move. */
  RAMIFY,
  /**
   * The published algorithm: cameras as given, birth from every fourth view and pruning, and curves
   * that end at junctions.
   */
  PAPER
}
