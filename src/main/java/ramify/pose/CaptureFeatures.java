package ramify.pose;

import java.util.List;
import java.util.OptionalDouble;
import ramify.bundle.Landmarks;
import ramify.features.CornerFeatures;
import ramify.features.LineFeatures;
import ramify.features.ViewSimilarity;
import ramify.math.Parallel;

/**
 * All that an {@link Attempt} goes by, for views in order of number.
 *
 * @param hints each view's turn in radians, if something says what it is
 */
record CaptureFeatures(
    List<LineFeatures> viewLines,
    List<CornerFeatures> spots,
    List<OptionalDouble> hints,
    Landmarks landmarks,
    ViewSimilarity similarity) {
  static CaptureFeatures of(
      List<LineFeatures> viewLines,
      List<CornerFeatures> spots,
      List<OptionalDouble> hints,
      Parallel parallel) {
    return new CaptureFeatures(
        viewLines,
        spots,
        hints,
        Landmarks.of(spots, parallel),
        new ViewSimilarity(viewLines, parallel));
  }

  int size() {
    return viewLines.size();
  }

  /** Of the views from one number to before another. */
  CaptureFeatures part(int from, int to, Parallel parallel) {
    return of(
        viewLines.subList(from, to), spots.subList(from, to), hints.subList(from, to), parallel);
  }
}
