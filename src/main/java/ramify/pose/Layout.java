package ramify.pose;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import ramify.math.Numbers;

/**
 * The views placed so far, each beside the neighbour that it was placed from, and the optics that
 * they share. Not thread-safe while it changes.
 */
final class Layout {
  private final List<Sketch> sketches;
  private final Map<Integer, Pose> poses = new LinkedHashMap<>();
  private final Map<Integer, Integer> neighbours = new HashMap<>();
  private Optics optics = Optics.plain(0);

  Layout(List<Sketch> sketches) {
    this.sketches = sketches;
  }

  /** The first view is its own neighbour. */
  void place(int view, Pose pose, int neighbour) {
    poses.put(view, pose);
    neighbours.put(view, neighbour);
  }

  void remove(int view) {
    int heir = neighbour(view);
    poses.remove(view);
    neighbours.replaceAll((other, near) -> near != view ? near : heir == view ? other : heir);
  }

  /** In the order of placing. */
  List<Integer> placed() {
    return List.copyOf(poses.keySet());
  }

  boolean has(int view) {
    return poses.containsKey(view);
  }

  int size() {
    return poses.size();
  }

  /** Placed or not. */
  int views() {
    return sketches.size();
  }

  Sketch sketch(int view) {
    return sketches.get(view);
  }

  Pose pose(int view) {
    return Objects.requireNonNull(poses.get(view));
  }

  int neighbour(int view) {
    return neighbours.getOrDefault(view, view);
  }

  /** The usual turn between neighbours, in radians. */
  double stride() {
    return Numbers.median(placed(), view -> Math.abs(pose(view).turnFrom(pose(neighbour(view)))));
  }

  Sight sight(int view) {
    return new Sight(pose(view), optics);
  }

  /** The sights of the poses as they are now, each made once. Not thread-safe. */
  IntFunction<Sight> sights() {
    Map<Integer, Sight> made = new HashMap<>();
    return view -> made.computeIfAbsent(view, this::sight);
  }

  double perspective() {
    return optics.perspective();
  }

  Optics optics() {
    return optics;
  }

  /** A copy with other optics. */
  Layout through(Optics other) {
    Layout copy = new Layout(sketches);
    copy.poses.putAll(poses);
    copy.neighbours.putAll(neighbours);
    copy.optics = other;
    return copy;
  }

  /** Changes every pose, and the optics. */
  void change(BiFunction<Integer, Pose, Pose> change, Optics other) {
    poses.replaceAll(change);
    optics = other;
  }
}
