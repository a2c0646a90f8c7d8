package ramify.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;
import ramify.vision.Photo;

/**
 * One seeded capture: its truth, the cameras that a rig would report, and its photographs on
 * demand.
 */
public final class Simulation {
  private static final double SECONDS_PER_FRAME = 10;
  private static final Vec3 CAMERA_CENTRE = new Vec3(0, -950, 250);
  private static final Vec3 AIM = new Vec3(0, 0, 150);

  /** The focal length over the image's height, which fits the pot and a 35 cm plant. */
  private static final double FOCAL_PER_HEIGHT = 1.69;

  private final Plant plant;
  private final Studio studio;
  private final List<CurveTree> poses;
  private final List<Camera> cameras = new ArrayList<>();
  private final List<Camera> reported = new ArrayList<>();

  public Simulation(Scenario scenario, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    plant =
        new Plant(
            scenario,
            scenario.backdrop().equals("any")
                ? 0.55 * Math.pow(5.5, Math.pow(random.nextDouble(), 1.5))
                : 1,
            random);
    studio = new Studio(scenario, random);
    poses =
        plant.sway(
            IntStream.range(0, scenario.views()).mapToDouble(this::time).toArray(),
            scenario.swayDegrees());
    Camera first =
        Camera.lookingAt(
            Lens.centred(scenario.width(), scenario.height(), FOCAL_PER_HEIGHT * scenario.height()),
            CAMERA_CENTRE,
            AIM,
            Vec3.Z);
    for (int frame = 0; frame < scenario.views(); frame++) {
      Camera camera = first.afterTurn(Math.toRadians(scenario.stepDegrees() * frame));
      cameras.add(camera);
      reported.add(
          camera.nudged(
              Vec3.gaussian(random).times(Math.toRadians(scenario.turnErrorDegrees())),
              Vec3.gaussian(random).times(scenario.shiftErrorMm())));
    }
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

  public Photo photograph(int frame) {
    return studio.photograph(scene(frame), frame);
  }

  /** White where a stem is visible. */
  public Photo stemMask(int frame) {
    return studio.mask(scene(frame));
  }

  /** The true tree at each frame, with the true cameras. */
  public Estimate truth() {
    return Estimate.exact(
        IntStream.range(0, views())
            .mapToObj(i -> new ViewEstimate(i, time(i), cameras.get(i), poses.get(i)))
            .toList());
  }

  private Scene scene(int frame) {
    return studio.arrange(cameras.get(frame), poses.get(frame), plant.leaves());
  }
}
