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
 * How a model does on lessons that it has not seen: by growth form, and how well its curves'
 * probabilities hold.
 */
final class Examination {
  private static final double[] PROBABILITIES = {0, 0.6, 0.9, 0.98, 1.01};

  /**
   * One lesson's marks.
   *
   * @param curves each curve's probability, and 1 if it is real
   */
  record Marks(
      String form, double iou, double topology, Verdict.Grade grade, List<double[]> curves) {
    double worst() {
      return Math.min(iou, topology);
    }
  }

  private Examination() {}

  static Marks sit(String form, Lesson lesson, Model model) {
    Teacher teacher = new Teacher(lesson.truth());
    Lesson.Outcome outcome = lesson.run(model, teacher::noteView);
    return new Marks(
        form,
        outcome.iou(),
        outcome.topology(),
        outcome.estimate().verdict().grade(),
        outcome.estimate().tree().curves().stream()
            .map(
                curve -> new double[] {curve.probability(), teacher.isReal(curve.points()) ? 1 : 0})
            .toList());
  }

  static List<String> of(List<Marks> all) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "| Form | Captures | Median IoU | Median topology | Good | Doubtful | Failed |",
                "|---|---|---|---|---|---|---|"));
    all.stream()
        .collect(Collectors.groupingBy(Marks::form, TreeMap::new, Collectors.toList()))
        .forEach((form, some) -> lines.add(row(form, some)));
    lines.add(row("both over 0.9", all.stream().filter(marks -> marks.worst() > 0.9).toList()));
    lines.add(row("either under 0.6", all.stream().filter(marks -> marks.worst() < 0.6).toList()));
    lines.addAll(
        List.of("", "| Mean probability | Curves | Share that is real |", "|---|---|---|"));
    for (int i = 1; i < PROBABILITIES.length; i++) {
      int bin = i;
      List<double[]> some =
          all.stream()
              .flatMap(marks -> marks.curves().stream())
              .filter(curve -> curve[0] >= PROBABILITIES[bin - 1] && curve[0] < PROBABILITIES[bin])
              .toList();
      IntToDoubleFunction mean =
          column -> some.stream().mapToDouble(curve -> curve[column]).average().orElse(Double.NaN);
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

  private static String row(String name, List<Marks> some) {
    return String.format(
            Locale.ROOT,
            "| %s | %d | %.2f | %.2f | ",
            name,
            some.size(),
            Numbers.median(some, Marks::iou),
            Numbers.median(some, Marks::topology))
        + Stream.of(Verdict.Grade.values())
            .map(grade -> some.stream().filter(marks -> marks.grade() == grade).count() + " |")
            .collect(Collectors.joining(" "));
  }
}
