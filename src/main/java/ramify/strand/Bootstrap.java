package ramify.strand;

import java.util.Comparator;
import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * The first tree, from one view: its chains of ridges, laid flat at the depth of the orbit's focus.
 */
public final class Bootstrap {
  private static final int SHORTEST_CHAIN = 12;

  /** Bounds the first tree of a cluttered view; the longest chains go first. */
  private static final int MOST_CHAINS = 150;

  private Bootstrap() {}

  public static List<List<Vec3>> propose(ScoringViews views) {
    ScoringView only = views.all().get(0);
    Camera camera = only.camera();
    return only.evidence().chains().stream()
        .filter(chain -> chain.size() >= SHORTEST_CHAIN)
        .sorted(Comparator.comparingInt(chain -> -chain.size()))
        .limit(MOST_CHAINS)
        .map(
            chain ->
                chain.stream()
                    .map(
                        s ->
                            camera
                                .centre()
                                .plus(
                                    views.orbit().distance(), camera.ray(new Pixel(s.x(), s.y()))))
                    .toList())
        .map(points -> new Polyline(points).resample(views.stepMm()))
        .toList();
  }
}
