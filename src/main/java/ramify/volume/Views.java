package ramify.volume;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.inference.Snapshot;
import ramify.inference.SwayField;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/** The views that a volume is carved from, with their corrected cameras and the plant's sway. */
public final class Views {
  /**
   * More views cost time and add little to a hull; they all count in EP. The {@link Carver} keeps a
   * bit of an int for each.
   */
  private static final int MOST = 24;

  private static final int FEW = 12;

  /** In radians. */
  private static final double SAME_RING = Math.toRadians(5);

  private final List<Snapshot.Posed> posed;
  private final SwayField field;
  private final Map<Integer, Vec3[]> sways = new ConcurrentHashMap<>();
  private final Orbit orbit;
  private final Parallel parallel;
  private final boolean uncorrected;

  /** {@code up} is against gravity. */
  public Views(Snapshot posterior, Vec3 up, Parallel parallel) {
    this(Numbers.spread(posterior.views(), MOST), posterior.swayField(), up, parallel, false);
  }

  private Views(
      List<Snapshot.Posed> posed,
      SwayField field,
      Vec3 up,
      Parallel parallel,
      boolean uncorrected) {
    this.posed = posed;
    this.field = field;
    this.parallel = parallel;
    this.uncorrected = uncorrected;
    Orbit fitted = Orbit.of(IntStream.range(0, size()).mapToObj(this::camera).toList());
    orbit = new Orbit(fitted.focus(), up, Math.abs(fitted.distance()));
  }

  /** As many of these views as tell the colours. */
  Views fewer() {
    return new Views(Numbers.spread(posed, FEW), field, up(), parallel, uncorrected);
  }

  /** These views with no correction and no sway. */
  Views asGiven() {
    return new Views(posed, field, up(), parallel, true);
  }

  /** Whether the cameras are as they were given. */
  public boolean isUncorrected() {
    return uncorrected;
  }

  /** A view's camera as it was given, in the pixels of its evidence. */
  Camera given(int view) {
    return posed.get(view).view().workingCamera();
  }

  public int size() {
    return posed.size();
  }

  /** In the pixels of the view's evidence. */
  public Camera camera(int view) {
    return uncorrected ? given(view) : posed.get(view).working();
  }

  public ViewEvidence evidence(int view) {
    return posed.get(view).view().evidence();
  }

  public Orbit orbit() {
    return orbit;
  }

  public Vec3 up() {
    return orbit.up();
  }

  /** At the axis. */
  public double mmPerPixel() {
    return camera(0).lens().mmPerPixel(orbit.distance());
  }

  /** The largest set of views that see the plant from one height. */
  List<Integer> largestRing() {
    double[] tilts =
        IntStream.range(0, size())
            .mapToDouble(view -> camera(view).centre().minus(orbit.focus()).angle(up()))
            .toArray();
    return Arrays.stream(tilts)
        .mapToObj(
            tilt ->
                IntStream.range(0, size())
                    .filter(view -> Math.abs(tilts[view] - tilt) < SAME_RING)
                    .boxed()
                    .toList())
        .max(Comparator.comparingInt(List::size))
        .orElseThrow();
  }

  /** How far the plant has swayed at a place, in each view. Not to be changed. */
  public Vec3[] sway(Vec3 place) {
    return sways.computeIfAbsent(
        uncorrected ? -1 : field.nodeNear(place),
        node -> posed.stream().map(view -> field.displacement(node, view)).toArray(Vec3[]::new));
  }

  /** Does some work for each view, on the threads that are free. */
  public <R> List<R> map(IntFunction<R> work) {
    return parallel.map(IntStream.range(0, size()).boxed().toList(), work::apply);
  }

  public Parallel parallel() {
    return parallel;
  }
}
