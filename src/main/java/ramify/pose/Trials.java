package ramify.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.math.Crew;
import ramify.math.Numbers;

/**
 * Chooses among attempts. A first pair may be matched wrongly, so several are tried on a few views,
 * and the most promising are completed.
 */
final class Trials {
  /** Where the starts lie, as shares of the views. */
  private static final double[] STARTS = {0.5, 0.2, 0.8, 0.35, 0.65, 0.05, 0.95};

  /**
   * A start that agrees this well is completed at once, and an attempt with this merit is taken
   * without trying others.
   */
  private static final double PROMISING = 0.4;

  private static final double CONVINCING = 0.27;

  private static final int MOST_COMPLETED = 4;

  /** So many starts are tried against corners that the lines do not bear out. */
  private static final int CHALLENGES = 2;

  /** With so few views, a wrong size of the steps can convince too, so every guess is heard. */
  private static final int FEW_VIEWS = 20;

  /** Up to so many views that are this far apart, in radians, are placed as a rig's. */
  private static final int MOST_ON_RIG = 10;

  private static final double WIDE_STEP = 0.6;

  /**
   * Turns that were given for those are overruled only if they fit poorly, and by so many times the
   * merit.
   */
  private static final double OVERRULING = 2;

  /**
   * The turns that a capture may make in even steps, and the views that each of two rings needs.
   */
  private static final double[] TURNS = {1, 0.5, 2};

  private static final int FEWEST_IN_RING = 10;

  /** If nothing else is promising, corners start again in each of so many parts of the capture. */
  private static final int HUBS = 3;

  /** Even in a bush, this share of the lines agrees under the right cameras. */
  private static final double FAINT_LINES = 0.045;

  private Trials() {}

  /**
   * A rig is tried first if the views are few and their turns known, then corners, then lines. Each
   * start from lines is made with the turns that are hinted, in radians, or else with a full turn,
   * a half and two in even steps; and with none expected.
   */
  static Attempt best(Clues clues, Crew crew) {
    List<Sketch> sketches = clues.sketches();
    List<OptionalDouble> hints = clues.hints();
    IntFunction<OptionalDouble> free = view -> OptionalDouble.empty();
    List<IntFunction<OptionalDouble>> guesses =
        hints.stream().anyMatch(OptionalDouble::isPresent)
            ? List.of(hints::get, free)
            : Stream.concat(
                    Stream.of(free),
                    DoubleStream.of(TURNS)
                        .filter(turns -> turns * FEWEST_IN_RING <= sketches.size() || turns <= 1)
                        .<IntFunction<OptionalDouble>>mapToObj(
                            turns ->
                                view ->
                                    OptionalDouble.of(
                                        2 * Math.PI * turns * view / sketches.size())))
                .toList();
    if (!areFarApart(hints)) {
      return ofCornersOrLines(clues, guesses, crew);
    }
    List<Double> turns = hints.stream().map(OptionalDouble::orElseThrow).toList();
    Attempt rig =
        new Attempt(clues, hints::get, crew).start(RigSearch.place(sketches, turns, crew));
    if (rig.merit() >= CONVINCING) {
      return rig;
    }
    Attempt other = ofCornersOrLines(clues, guesses, crew);
    return other.merit() > Math.max(CONVINCING, OVERRULING * rig.merit()) ? other : rig;
  }

  private static Attempt ofCornersOrLines(
      Clues clues, List<IntFunction<OptionalDouble>> guesses, Crew crew) {
    int hub = clues.landmarks().hub(0, 1);
    IntFunction<Attempt> fromCorners =
        view -> ofCorners(new Attempt(clues, guesses.get(0), crew), view);
    Attempt corners = fromCorners.apply(hub);

    Attempt best;
    if (!corners.isHeld() || corners.merit() < CONVINCING) {
      Attempt lines = ofLines(clues, guesses, crew);
      best = lines.merit() < corners.merit() ? corners : lines;
    } else if (corners.isWhollyHeld() && corners.lineAgreement() > PROMISING) {
      return corners;
    } else {
      best =
          challenged(
              corners,
              i -> new Attempt(clues, guesses.get(i % guesses.size()), crew),
              clues.size());
    }
    for (int part = 0; part < HUBS && isInDoubt(best); part++) {
      int other = clues.landmarks().hub(part, HUBS);
      Attempt next = other == hub ? best : fromCorners.apply(other);
      best = promise(next) > promise(best) ? next : best;
    }
    return best;
  }

  private static boolean isInDoubt(Attempt attempt) {
    return attempt.lineAgreement() < FAINT_LINES
        || attempt.merit() < (attempt.isHeld() ? CONVINCING : PROMISING);
  }

  /** Corners hold a ring that is bent as well as the right one. The lines then agree far less. */
  private static double promise(Attempt attempt) {
    return attempt.merit() * (1 + Math.min(1, attempt.lineAgreement() / FAINT_LINES));
  }

  private static Attempt ofCorners(Attempt fresh, int hub) {
    if (fresh.startFromCorners(hub).layout().size() >= Survey.FEWEST_VIEWS) {
      fresh.complete();
    }
    return fresh;
  }

  /**
   * A few corners on thin stems also fit a deep plant that hardly turns. The lines of such a plant
   * agree well from a start of their own.
   */
  private static Attempt challenged(Attempt corners, IntFunction<Attempt> fresh, int views) {
    Attempt best = corners;
    for (int i = 0; i < CHALLENGES && (best == corners || best.lineAgreement() < PROMISING); i++) {
      Attempt lines = fresh.apply(i).start((int) (STARTS[i] * views));
      best = lines.agreement() > PROMISING ? better(best, lines) : best;
    }
    return best;
  }

  private static boolean areFarApart(List<OptionalDouble> hints) {
    return hints.stream().allMatch(OptionalDouble::isPresent)
        && hints.size() <= MOST_ON_RIG
        && Numbers.median(
                IntStream.range(1, hints.size()).boxed().toList(),
                i -> Math.abs(hints.get(i).getAsDouble() - hints.get(i - 1).getAsDouble()))
            >= WIDE_STEP;
  }

  /** The best of the attempts that start from two views' lines. */
  private static Attempt ofLines(
      Clues clues, List<IntFunction<OptionalDouble>> guesses, Crew crew) {
    Attempt best = new Attempt(clues, guesses.get(0), crew);
    List<Attempt> started = new ArrayList<>();
    int completed = 0;
    for (int i = 0; i < STARTS.length && best.merit() < CONVINCING; i++) {
      boolean few = clues.size() <= FEW_VIEWS;
      for (int k = 0; k < guesses.size() && (few || best.merit() < CONVINCING); k++) {
        Attempt attempt =
            new Attempt(clues, guesses.get(k), crew).start((int) (STARTS[i] * clues.size()));
        if (attempt.agreement() > PROMISING
            && attempt.layout().size() > Math.min(4, clues.size() - 1)
            && completed++ < MOST_COMPLETED - 1) {
          best = better(best, attempt);
        } else {
          started.add(attempt);
        }
      }
    }
    started.sort(Comparator.comparingDouble(attempt -> -attempt.merit()));
    for (int i = 0;
        i < Math.min(started.size(), MOST_COMPLETED) && best.merit() < CONVINCING;
        i++) {
      best = better(best, started.get(i));
    }
    return best;
  }

  private static Attempt better(Attempt best, Attempt started) {
    started.complete();
    return started.merit() > best.merit() ? started : best;
  }
}
