package ramify.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.features.LineFeatures;
import ramify.math.Numbers;
import ramify.math.Parallel;

/**
 * Chooses among attempts. A first pair may be matched wrongly, so several are tried on a few views,
 * and the most promising are completed.
 */
final class MultiStart {

  /** A start that has placed more views than these may be completed at once. */
  private static final int SHORT_START = 4;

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

  private MultiStart() {}

  /**
   * A rig is tried first if the views are few and their turns known, then corners, then lines. Each
   * start from lines is made with the turns that are hinted, in radians, or else with a full turn,
   * a half and two in even steps; and with none expected.
   */
  static Attempt best(CaptureFeatures features, Parallel parallel) {
    List<LineFeatures> viewLines = features.viewLines();
    List<OptionalDouble> hints = features.hints();
    IntFunction<OptionalDouble> free = view -> OptionalDouble.empty();
    List<IntFunction<OptionalDouble>> guesses =
        hints.stream().anyMatch(OptionalDouble::isPresent)
            ? List.of(hints::get, free)
            : Stream.concat(
                    Stream.of(free),
                    DoubleStream.of(TURNS)
                        .filter(turns -> turns * FEWEST_IN_RING <= viewLines.size() || turns <= 1)
                        .<IntFunction<OptionalDouble>>mapToObj(
                            turns ->
                                view ->
                                    OptionalDouble.of(
                                        2 * Math.PI * turns * view / viewLines.size())))
                .toList();
    if (!areFarApart(hints)) {
      return ofCornersOrLines(features, guesses, parallel);
    }
    List<Double> turns = hints.stream().map(OptionalDouble::orElseThrow).toList();
    Attempt rig =
        new Attempt(features, hints::get, parallel)
            .start(RigSearch.place(viewLines, turns, parallel));
    if (rig.merit() >= CONVINCING) {
      return rig;
    }
    Attempt other = ofCornersOrLines(features, guesses, parallel);
    return other.merit() > Math.max(CONVINCING, OVERRULING * rig.merit()) ? other : rig;
  }

  private static Attempt ofCornersOrLines(
      CaptureFeatures features, List<IntFunction<OptionalDouble>> guesses, Parallel parallel) {
    int hub = features.landmarks().hub(0, 1);
    IntFunction<Attempt> fromCorners =
        view -> ofCorners(new Attempt(features, guesses.get(0), parallel), view);
    Attempt corners = fromCorners.apply(hub);

    Attempt best;
    if (!corners.isHeld() || corners.merit() < CONVINCING) {
      Attempt lines = ofLines(features, guesses, parallel);
      best = lines.merit() < corners.merit() ? corners : lines;
    } else if (corners.isWhollyHeld() && corners.lineAgreement() > PROMISING) {
      return corners;
    } else {
      best =
          challenged(
              corners,
              i -> new Attempt(features, guesses.get(i % guesses.size()), parallel),
              features.size());
    }
    for (int part = 0; part < HUBS && isInDoubt(best); part++) {
      int other = features.landmarks().hub(part, HUBS);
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
      CaptureFeatures features, List<IntFunction<OptionalDouble>> guesses, Parallel parallel) {
    Attempt best = new Attempt(features, guesses.get(0), parallel);
    List<Attempt> started = new ArrayList<>();
    int completed = 0;
    for (int i = 0; i < STARTS.length && best.merit() < CONVINCING; i++) {
      boolean few = features.size() <= FEW_VIEWS;
      for (int k = 0; k < guesses.size() && (few || best.merit() < CONVINCING); k++) {
        Attempt attempt =
            new Attempt(features, guesses.get(k), parallel)
                .start((int) (STARTS[i] * features.size()));
        if (attempt.agreement() > PROMISING
            && attempt.layout().size() > Math.min(SHORT_START, features.size() - 1)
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
