package ramify.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.engine.Model;
import ramify.math.Numbers;
import ramify.result.Verdict;

/**
 * How a model does on captures that it has not seen: by growth form, and how well the probabilities
 * of its curves and leaves hold.
 */
final class HeldOutScores {

  /** A capture is all right above this score, and badly wrong below the second. */
  private static final double RIGHT = 0.9;

  private static final double WRONG = 0.6;

  private static final String LEGEND =
      "Each score is from 0 to 1. IoU is the length that the result and the truth share, over that"
          + " of either. Topology is the F-score of curves that have the right parent, and leaves"
          + " found that of the leaves. The last three columns count the verdicts.";

  private static final double[] PROBABILITIES = {0, 0.6, 0.9, 0.98, 1.01};

  /**
   * One capture's scores.
   *
   * @param found the F-score of the leaves
   * @param curves each curve's probability, and 1 if it is real
   * @param leaves likewise
   */
  record Scores(
      String form,
      double iou,
      double topology,
      double found,
      Verdict.Grade grade,
      List<double[]> curves,
      List<double[]> leaves) {
    double worst() {
      return Math.min(found, Math.min(iou, topology));
    }
  }

  private HeldOutScores() {}

  static Scores score(String form, TrainingCapture training, Model model) {
    LabellingOracle oracle = new LabellingOracle(training.truth());
    TrainingCapture.Outcome outcome = training.run(model, oracle::noteView);
    return new Scores(
        form,
        outcome.iou(),
        outcome.topology(),
        oracle.leaves().score(outcome.estimate().tree().leaves()),
        outcome.estimate().verdict().grade(),
        outcome.estimate().tree().curves().stream()
            .map(curve -> new double[] {curve.probability(), oracle.isReal(curve.points()) ? 1 : 0})
            .toList(),
        outcome.estimate().tree().leaves().stream()
            .map(leaf -> new double[] {leaf.probability(), oracle.leaves().of(leaf) < 0 ? 0 : 1})
            .toList());
  }

  static List<String> of(List<Scores> all) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "| Form | Captures | Median IoU | Median topology | Median leaves found | Good |"
                    + " Doubtful | Failed |",
                "|---|---|---|---|---|---|---|---|"));
    all.stream()
        .collect(Collectors.groupingBy(Scores::form, TreeMap::new, Collectors.toList()))
        .forEach((form, some) -> lines.add(row(form, some)));
    lines.add(
        row("all over " + RIGHT, all.stream().filter(scores -> scores.worst() > RIGHT).toList()));
    lines.add(
        row("any under " + WRONG, all.stream().filter(scores -> scores.worst() < WRONG).toList()));
    lines.addAll(List.of("", LEGEND));
    lines.addAll(
        calibration("Curves", all.stream().flatMap(scores -> scores.curves().stream()).toList()));
    lines.addAll(
        calibration("Leaves", all.stream().flatMap(scores -> scores.leaves().stream()).toList()));
    return lines;
  }

  private static List<String> calibration(String name, List<double[]> parts) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "", "| Mean probability | " + name + " | Share that is real |", "|---|---|---|"));
    for (int i = 1; i < PROBABILITIES.length; i++) {
      int bin = i;
      List<double[]> some =
          parts.stream()
              .filter(part -> part[0] >= PROBABILITIES[bin - 1] && part[0] < PROBABILITIES[bin])
              .toList();
      IntToDoubleFunction mean =
          column -> some.stream().mapToDouble(part -> part[column]).average().orElse(Double.NaN);
      lines.add(
          String.format(
              Locale.ROOT,
              "| %.2f | %d | %.2f |",
              mean.applyAsDouble(0),
              some.size(),
              mean.applyAsDouble(1)));
    }
    return lines;
  }

  private static String row(String name, List<Scores> some) {
    return String.format(
            Locale.ROOT,
            "| %s | %d | %.2f | %.2f | %.2f | ",
            name,
            some.size(),
            Numbers.median(some, Scores::iou),
            Numbers.median(some, Scores::topology),
            Numbers.median(some, Scores::found))
        + Stream.of(Verdict.Grade.values())
            .map(grade -> some.stream().filter(scores -> scores.grade() == grade).count() + " |")
            .collect(Collectors.joining(" "));
  }
}
