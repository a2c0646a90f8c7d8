package ramify.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ramify.inference.Cavities;
import ramify.inference.Sites;
import ramify.inference.View;
import ramify.result.Estimate;

/**
 * One capture from its first view to its last. Views are used as they come; if they came out of order, the end starts again in order, so the final tree depends only on which frames there are.
 */
public final class Stages {
  private final Settings settings;
  private final List<View> views = new ArrayList<>();
  private Reconstruction current;

  public Stages(Settings settings) {
    this.settings = settings;
    current = new Reconstruction(settings);
  }

  public void add(View view) {
    views.add(view);
    current.add(view);
  }

  public void finish() {
    List<View> ordered = views.stream().sorted(Comparator.comparingInt(View::frame)).toList();
    if (!ordered.equals(views)) {
      current = new Reconstruction(settings);
      ordered.forEach(current::add);
    }
    current.finish();
  }

  /** As {@link Reconstruction#advance}. */
  public List<Cavities> advance() { return current.advance(); }

  public void accept(List<Sites> answers) { current.accept(answers); }

  public Estimate estimate() { return current.estimate(); }
}
