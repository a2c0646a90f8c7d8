package ramify.bundle;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import ramify.features.LineFeatures;
import ramify.math.Numbers;

/**
 * The views placed so far, each beside the neighbour that it was placed from, and the optics that
 * they share. Not thread-safe while it changes.
 */
public final class CameraLayout {
  /** Two views cannot tell a small turn of a deep plant from a large turn of a flat one. */
  public static final int FEWEST_VIEWS = 3;

  private final List<LineFeatures> viewLines;
  private final Map<Integer, Pose> poses = new LinkedHashMap<>();
  private final Map<Integer, Integer> neighbours = new HashMap<>();
  private Optics optics = Optics.plain(0);

  public CameraLayout(List<LineFeatures> viewLines) {
    this.viewLines = viewLines;
  }

  /** The first view is its own neighbour. */
  public void place(int view, Pose pose, int neighbour) {
    poses.put(view, pose);
    neighbours.put(view, neighbour);
  }

  public void remove(int view) {
    int heir = neighbour(view);
    poses.remove(view);
    neighbours.replaceAll((other, near) -> near != view ? near : heir == view ? other : heir);
  }

  /** In the order of placing. */
  public List<Integer> placed() {
    return List.copyOf(poses.keySet());
  }

  public boolean has(int view) {
    return poses.containsKey(view);
  }

  public int size() {
    return poses.size();
  }

  /** Placed or not. */
  public int views() {
    return viewLines.size();
  }

  public LineFeatures lines(int view) {
    return viewLines.get(view);
  }

  public Pose pose(int view) {
    return Objects.requireNonNull(poses.get(view));
  }

  public int neighbour(int view) {
    return neighbours.getOrDefault(view, view);
  }

  /** The usual turn between neighbours, in radians. */
  public double stride() {
    return Numbers.median(placed(), view -> Math.abs(pose(view).turnFrom(pose(neighbour(view)))));
  }

  public PoseProjector sight(int view) {
    return new PoseProjector(pose(view), optics);
  }

  /** The sights of the poses as they are now, each made once. Not thread-safe. */
  IntFunction<PoseProjector> sights() {
    Map<Integer, PoseProjector> made = new HashMap<>();
    return view -> made.computeIfAbsent(view, this::sight);
  }

  public double perspective() {
    return optics.perspective();
  }

  public Optics optics() {
    return optics;
  }

  /** A copy with other optics. */
  public CameraLayout through(Optics other) {
    CameraLayout copy = new CameraLayout(viewLines);
    copy.poses.putAll(poses);
    copy.neighbours.putAll(neighbours);
    copy.optics = other;
    return copy;
  }

  /** Changes every pose, and the optics. */
  public void change(BiFunction<Integer, Pose, Pose> change, Optics other) {
    poses.replaceAll(change);
    optics = other;
  }
}
