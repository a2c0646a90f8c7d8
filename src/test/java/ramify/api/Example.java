package ramify.api;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import ramify.camera.Camera;
import ramify.result.Estimate;
import ramify.result.Traits;
import ramify.tree.CurveTree;
import ramify.tree.Trait;

/** A program that uses the Java API. */
final class Example {
  private Example() {}

  /**
   * Reconstructs photographs from a turntable whose cameras are known, and returns the final tree.
   */
  static CurveTree reconstruct(List<Path> photographs, List<Camera> cameras, PrintStream log) {
    try (Ramify ramify = Ramify.start();
        Session session =
            ramify.open(
                update ->
                    log.println(
                        update.framesUsed() + " frames: sigma " + update.advice().sigmaMm()))) {
      for (int i = 0; i < photographs.size(); i++) {
        session.push(photographs.get(i), cameras.get(i), 10.0 * i);
      }
      Estimate result = session.finish();
      for (Traits traits : Traits.of(result)) {
        log.println("curve " + traits.curve().id() + ": " + traits.measures().get(Trait.LENGTH_MM));
      }
      return result.tree();
    }
  }
}
