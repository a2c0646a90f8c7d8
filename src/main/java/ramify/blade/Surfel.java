package ramify.blade;

import ramify.tree.Vec3;

/**
 * A small disc of the plant's surface.
 *
 * @param normal on the side that was seen best
 */
public record Surfel(Vec3 place, Vec3 normal) {}
