package ramify.pose;

import java.util.List;
import java.util.OptionalDouble;
import ramify.math.Crew;

/**
 * All that an {@link Attempt} goes by, for views in order of number.
 *
 * @param hints each view's turn in radians, if something says what it is
 */
record Clues(
    List<Sketch> sketches,
    List<Spots> spots,
    List<OptionalDouble> hints,
    Landmarks landmarks,
    Likeness likeness) {
  static Clues of(List<Sketch> sketches, List<Spots> spots, List<OptionalDouble> hints, Crew crew) {
    return new Clues(
        sketches, spots, hints, Landmarks.of(spots, crew), new Likeness(sketches, crew));
  }

  int size() {
    return sketches.size();
  }

  /** Of the views from one number to before another. */
  Clues part(int from, int to, Crew crew) {
    return of(sketches.subList(from, to), spots.subList(from, to), hints.subList(from, to), crew);
  }
}
