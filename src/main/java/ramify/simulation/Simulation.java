package ramify.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.image.Photo;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * One seeded capture: its truth, the cameras that a rig would report, and its photographs on
 * demand.
 */
public final class Simulation {
  private static final double SECONDS_PER_FRAME = 10;

  /** Of the pot with all that stands in it, against the table. */
  private final Optional<Double> turn;

  private final Props props;
  private final Appearance appearance;
  private final List<CurveTree> poses;
  private final List<Camera> cameras;
  private final List<Camera> reported;

  /** Of a grown plant. */
  public Simulation(Scenario scenario, long seed) {
    this(scenario, seed, Optional.empty());
  }

  /**
   * Of that plant on a day of its growth, which takes about three weeks, before the same cameras.
   */
  public Simulation(Scenario scenario, long seed, Optional<Double> day) {
    RandomDraws draws = new RandomDraws(seed);
    CurveTree plant = Forms.grow(scenario, draws);
    props = new Props(scenario, plant, draws);
    cameras = CameraPath.around(scenario, plant, props.potRadius(), draws);
    appearance =
        new Appearance(
            scenario, new Room(scenario, cameras.get(0), props.potRadius(), draws), props, draws);
    Ontogeny growth = new Ontogeny(plant, seed);
    turn = day.map(growth::turn);
    Sway sway = new Sway(day.map(growth::on).orElse(plant), scenario.swayDegrees(), draws);
    poses = cameras.stream().map(camera -> sway.after(SECONDS_PER_FRAME)).toList();
    reported =
        cameras.stream()
            .map(
                camera ->
                    camera.nudged(
                        draws.vector(
                            Math.toRadians(scenario.turnErrorDegrees()) * camera.lens().nearness()),
                        draws.vector(scenario.shiftErrorMm())))
            .toList();
  }

  public int views() {
    return poses.size();
  }

  public double time(int frame) {
    return SECONDS_PER_FRAME * frame;
  }

  /** The camera with its calibration error. */
  public Camera reportedCamera(int frame) {
    return reported.get(frame);
  }

  private Camera aboutPot(int frame) {
    return turn.map(cameras.get(frame)::afterTurn).orElse(cameras.get(frame));
  }

  public Photo photograph(int frame) {
    return appearance.photograph(aboutPot(frame), poses.get(frame), frame);
  }

  /** White where a stem is visible. */
  public Photo stemMask(int frame) {
    return appearance.labels(aboutPot(frame), poses.get(frame), Scene.Paint.STEMS);
  }

  /** White where a stem is visible, green for a leaf and red for a pole. */
  public Photo labels(int frame) {
    return appearance.labels(aboutPot(frame), poses.get(frame), Scene.Paint.LABELS);
  }

  /** The true tree at each frame, with the true cameras. */
  public Estimate truth() {
    return Estimate.exact(
        IntStream.range(0, views())
            .mapToObj(
                i ->
                    new ViewEstimate(
                        i,
                        time(i),
                        cameras.get(i),
                        turn.map(
                                angle ->
                                    poses.get(i).map(Mat3.rotation(Vec3.Z.times(angle))::times))
                            .orElse(poses.get(i))))
            .toList());
  }
}
