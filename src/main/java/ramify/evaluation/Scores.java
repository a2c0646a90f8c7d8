package ramify.evaluation;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.tree.CurveTree;

/** The paper's four scores, each a mean over the views that are compared. */
public record Scores(double acc, double iou, double tsc, double diadem) {
  /** The paper has a truth for every fourth view. */
  private static final int EVERY = 4;

  /** A truth with this many views or fewer is compared in all of them. */
  private static final int FEW_VIEWS = 5;

  /**
   * Compares view by view, as far as the result's frames go; where either side has no views, the
   * mean trees.
   */
  public static Scores of(Estimate result, Estimate truth) {
    Map<Integer, CurveTree> byFrame =
        result.views().stream()
            .collect(Collectors.toMap(ViewEstimate::frame, ViewEstimate::tree, (a, b) -> a));
    int last = byFrame.keySet().stream().max(Integer::compare).orElse(-1);
    List<ViewEstimate> all = truth.views();
    boolean sparse = all.size() <= FEW_VIEWS || all.get(1).frame() - all.get(0).frame() >= EVERY;
    List<ViewEstimate> views =
        IntStream.range(0, all.size())
            .filter(i -> sparse || i % EVERY == 0)
            .mapToObj(all::get)
            .filter(view -> view.frame() <= last)
            .toList();
    List<CurveTree> truths =
        views.isEmpty() ? List.of(truth.tree()) : views.stream().map(ViewEstimate::tree).toList();
    List<CurveTree> results =
        views.isEmpty()
            ? List.of(result.tree())
            : views.stream()
                .map(view -> byFrame.getOrDefault(view.frame(), result.tree()))
                .toList();
    double acc = 0;
    double iou = 0;
    double diadem = 0;
    for (int i = 0; i < truths.size(); i++) {
      PointMatch match = PointMatch.of(results.get(i), truths.get(i));
      acc += match.acc();
      iou += match.iou();
      diadem +=
          Diadem.of(
              results.get(i), truths.get(i), PointMatch.THRESHOLD_MM, PointMatch.THRESHOLD_MM);
    }
    return new Scores(
        acc / truths.size(), iou / truths.size(), Tsc.of(results, truths), diadem / truths.size());
  }
}
