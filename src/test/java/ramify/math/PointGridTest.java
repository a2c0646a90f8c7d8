package ramify.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ramify.tree.Vec3;

class PointGridTest {
  @Test
  void itFindsEachPointWithinTheRadiusOnce() {
    Random random = new Random(1);
    List<Vec3> points = Stream.generate(() -> Vec3.gaussian(random)).limit(500).toList();
    PointGrid grid = new PointGrid(0.6);
    points.forEach(grid::add);
    for (Vec3 place : points.subList(0, 50)) {
      List<Integer> found = new ArrayList<>();
      grid.near(place, found::add);
      assertEquals(
          IntStream.range(0, 500).filter(i -> points.get(i).distance(place) < 0.6).boxed().toList(),
          found.stream().sorted().toList());
    }
  }
}
