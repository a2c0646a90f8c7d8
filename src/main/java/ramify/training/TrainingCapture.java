package ramify.training;

import java.util.List;
import java.util.stream.IntStream;
import ramify.engine.CaptureSchedule;
import ramify.engine.Frame;
import ramify.engine.Model;
import ramify.engine.Settings;
import ramify.evaluation.Topology;
import ramify.likelihood.ViewLikelihood;
import ramify.math.Parallel;
import ramify.math.PointSearch;
import ramify.result.Estimate;
import ramify.simulation.Simulation;
import ramify.simulation.Variety;
import ramify.state.Cavities;
import ramify.tree.CurveTree;
import ramify.view.View;

/** One simulated capture, as views that can be reconstructed again and again. */
record TrainingCapture(List<View> views, Estimate truth) {

  /** Views are shuffled by taking every so many. */
  private static final int SHUFFLE = 7;

  /** A point lies on another tree within so many mm. */
  private static final int NEAR_MM = 10;

  /** How a result compares with its truth. */
  record Outcome(Estimate estimate, double iou, double topology) {
    double worst() {
      return Math.min(iou, topology);
    }
  }

  static TrainingCapture of(long seed, Model model, ShippedModel.Photographs photographs) {
    Simulation simulation = Variety.capture(seed);
    return new TrainingCapture(
        IntStream.range(0, simulation.views())
            .mapToObj(
                i ->
                    new Frame(
                            i,
                            simulation.time(i),
                            simulation.reportedCamera(i),
                            photographs.of(seed, simulation, i),
                            false)
                        .toView(Settings.of(model)))
            .toList(),
        simulation.truth());
  }

  /**
   * This capture gone wrong in one of the ways that a verdict must catch: few views, cameras in the
   * wrong order, or another plant halfway.
   */
  TrainingCapture spoiled(int way, TrainingCapture other) {
    int half = views.size() / 2;
    List<View> changed =
        IntStream.range(0, views.size())
            .mapToObj(
                i -> {
                  View view = views.get(i);
                  return switch (way % 3) {
                    case 0 -> view;
                    case 1 ->
                        view.with(
                            views
                                .get(i < 2 ? i : 2 + (SHUFFLE * i) % (views.size() - 2))
                                .evidence());
                    default ->
                        i < half
                            ? view
                            : view.with(
                                other
                                    .views
                                    .get(i % other.views.size())
                                    .evidence()
                                    .through(view.evidence().lens()));
                  };
                })
            .toList();
    return new TrainingCapture(
        way % 3 == 0 ? changed.subList(0, Math.min(half, 3 + way % 4)) : changed, truth);
  }

  /** Reconstructs on this thread alone; {@code beforeView} is told of each view. */
  Outcome run(Model model, Runnable beforeView) {
    CaptureSchedule schedule =
        new CaptureSchedule(Settings.of(model), new Parallel(Runnable::run, 1));
    for (View view : views) {
      beforeView.run();
      schedule.add(view);
      answer(schedule);
    }
    schedule.finish();
    answer(schedule);
    Estimate estimate = schedule.estimate();
    CurveTree tree = estimate.tree();
    return tree.curves().isEmpty() || truth.tree().curves().isEmpty()
        ? new Outcome(estimate, 0, 0)
        : new Outcome(estimate, overlap(tree, truth.tree()), Topology.score(tree, truth.tree()));
  }

  private static void answer(CaptureSchedule schedule) {
    for (List<Cavities> asked = schedule.advance(); !asked.isEmpty(); asked = schedule.advance()) {
      schedule.accept(
          asked.stream()
              .map(question -> new ViewLikelihood(question.evidence()).refine(question))
              .toList());
    }
  }

  /**
   * The IoU, from the length of each tree that lies within 10 mm of the other. It spares the
   * matching.
   */
  private static double overlap(CurveTree one, CurveTree other) {
    double shared = Math.min(lengthNear(one, other), lengthNear(other, one));
    return shared / (one.lengthMm() + other.lengthMm() - shared);
  }

  private static double lengthNear(CurveTree tree, CurveTree other) {
    PointSearch search = new PointSearch(other.points());
    return tree.curves().stream()
        .mapToDouble(
            curve ->
                curve.line().length()
                    * curve.points().stream()
                        .filter(point -> search.distance(point) < NEAR_MM)
                        .count()
                    / curve.points().size())
        .sum();
  }
}
