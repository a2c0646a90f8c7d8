package ramify.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import ramify.camera.Scale;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.simulation.Simulation;
import ramify.tree.Vec3;

/**
 * A simulation on disk, as a rig would have left it, with truth.json and the first view's stem
 * mask.
 */
public final class SimulatedCapture {
  private SimulatedCapture() {}

  /** Writes everything, and returns the capture. */
  public static Capture write(Simulation simulation, String id, Path folder) {
    Capture capture = describe(simulation, id, folder);
    capture.shots().parallelStream().forEach(shot -> photograph(simulation, shot));
    return capture;
  }

  /** The capture as it would lie in a folder. Nothing is written. */
  public static Capture capture(Simulation simulation, String id, Path folder) {
    List<Shot> shots =
        IntStream.range(0, simulation.views())
            .mapToObj(
                i ->
                    Shot.bare(i, folder.resolve(String.format(Locale.ROOT, "images/%03d.jpg", i)))
                        .at(Optional.of(simulation.time(i)))
                        .with(simulation.reportedCamera(i)))
            .toList();
    return new Capture(
        id,
        folder.toString(),
        Optional.of(Vec3.Z),
        Optional.empty(),
        Optional.empty(),
        1,
        true,
        Scale.NONE,
        Rig.UNKNOWN,
        shots,
        false,
        Specimen.NONE);
  }

  /** Writes everything but the photographs. */
  public static Capture describe(Simulation simulation, String id, Path folder) {
    Capture capture = capture(simulation, id, folder);
    CaptureJson.write(capture, id, folder.resolve(CaptureJson.FILE));
    new TreeJson(id, simulation.truth()).write(folder.resolve("truth.json"));
    Disk.write(
        folder.resolve("stem-mask-000.png"), Images.png(Images.toImage(simulation.stemMask(0))));
    return capture;
  }

  public static void photograph(Simulation simulation, Shot shot) {
    Disk.write(shot.image(), Images.jpeg(Images.toImage(simulation.photograph(shot.number()))));
  }
}
