package ramify.volume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
      GeodesicDistances paths = new GeodesicDistances(volume).start(voxel, 0).spread(each -> true);
      for (int other = 0; other < volume.size(); other++) {
        assertEquals(component[other] == component[voxel], paths.reaches(other));
      }
    }
    assertTrue(count > 5 && count < volume.size() / 2);
  }

  @Test
  void aPlaceFindsItsVoxelAndNoneWhereThereIsNone() {
    Volume volume = scattered(4);
    int found = 0;
    for (int i = 0; i < 30 * 30 * 30; i++) {
      Vec3 place = new Vec3(i % 30 + 0.5, i / 30 % 30 + 0.5, i / 900 + 0.5);
      int voxel = volume.at(place);
      if (voxel >= 0) {
        found++;
        assertEquals(place, volume.place(voxel));
      }
    }
    assertEquals(volume.size(), found);
    assertEquals(-1, Volume.EMPTY.at(new Vec3(5, 5, 5)));
  }
}
