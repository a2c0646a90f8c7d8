package ramify.growth;

import java.util.List;
import ramify.tree.Vec3;

/**
 * A leaf that a capture's result lacks, though the dates before and after have it.
 *
 * @param midrib where it should be, in that date's {@link PlantFrame}
 */
public record Gap(String capture, int organ, List<Vec3> midrib, double areaMm2) {}
