package ramify.stereo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import ramify.blade.Surfel;
import ramify.math.Parallel;
import ramify.tree.Vec3;

class PatchesTest {
  private final Random random = new Random(1);
  private final List<Surfel> surfels = new ArrayList<>();

  /** Adds a domed oval of 40 by 24, with some noise, and returns the count of its surfels. */
  private int addLeaf(Vec3 middle) {
    int before = surfels.size();
    for (double x = -20; x <= 20; x += 1.2) {
      for (double y = -12; y <= 12; y += 1.2) {
        if (x * x / 400 + y * y / 144 < 1) {
          surfels.add(
              new Surfel(
                  middle
                      .plus(new Vec3(x, y, -(x * x + y * y) / 80))
                      .plus(0.15, Vec3.gaussian(random)),
                  new Vec3(x / 40, y / 40, 1).plus(0.1, Vec3.gaussian(random)).unit()));
        }
      }
    }
    return surfels.size() - before;
  }

  private void assertPatches(int count, int size) {
    List<List<Surfel>> patches = Patches.of(surfels, 1, new Parallel(Runnable::run, 1));
    assertEquals(count, patches.size());
    patches.forEach(patch -> assertEquals(size, patch.size(), 0.05 * size));
  }

  @Test
  void aDomedLeafIsOnePatch() {
    assertPatches(1, addLeaf(Vec3.ZERO));
  }

  @Test
  void leavesThatTouchSideBySideStayApart() {
    addLeaf(Vec3.ZERO);
    assertPatches(2, addLeaf(new Vec3(0, 23, 0)));
  }

  @Test
  void aLeafJustOverAnotherStaysApart() {
    addLeaf(Vec3.ZERO);
    assertPatches(2, addLeaf(new Vec3(0, 0, 2.5)));
  }
}
