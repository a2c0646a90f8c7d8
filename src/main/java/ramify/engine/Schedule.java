package ramify.engine;

import java.util.List;
import ramify.result.Estimate;
import ramify.state.Cavities;
import ramify.state.Sites;
import ramify.view.View;

/**
 * What the Kalman actor drives. After {@link #add} or {@link #finish}, call {@link #advance} and
 * answer its questions with {@link #accept} until there are none. Not thread-safe.
 */
public interface Schedule {
  void add(View view);

  /** Says that no more views will come. */
  void finish();

  /**
   * Works until the views are needed and returns the questions for them, or none when all is done.
   */
  List<Cavities> advance();

  /** Takes the answers, in the order of the questions. */
  void accept(List<Sites> answers);

  /** The posterior now. */
  Estimate estimate();
}
