package ramify.volume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

class VolumeTest {
  /** Sparse enough to fall into many parts, and in no order. */
  private static Volume scattered(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Volume(
        new Volume.Grid(Vec3.ZERO, Mat3.IDENTITY, 1),
        IntStream.range(0, 300)
            .map(
                i ->
                    Volume.key(random.nextInt(1, 15), random.nextInt(1, 15), random.nextInt(1, 15)))
            .distinct()
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aComponentIsWhatPathsReach(int seed) {
    Volume volume = scattered(seed);
    int[] component = volume.components();
    int count = 0;
    for (int voxel = 0; voxel < volume.size(); voxel++) {
      assertTrue(component[voxel] <= count, "numbered in the order of their first voxels");
      count = Math.max(count, component[voxel] + 1);
      Paths paths = new Paths(volume).start(voxel, 0).spread(each -> true);
      for (int other = 0; other < volume.size(); other++) {
        assertEquals(component[other] == component[voxel], paths.reaches(other));
      }
    }
    assertTrue(count > 5 && count < volume.size() / 2);
  }
}
