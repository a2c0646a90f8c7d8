package ramify.learning;

import java.util.List;
import ramify.tree.Vec3;

/** Answers yes-or-no questions about something, from its cues. */
@FunctionalInterface
public interface Classifier {
  /**
   * The log odds of each answer.
   *
   * @param where the thing lies, if anywhere. A network ignores it; training labels the cues by it
   */
  float[] logOdds(float[] cues, List<Vec3> where);
}
