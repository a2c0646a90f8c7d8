package ramify.topology;

import ramify.tree.Vec3;

/**
 * A point of a candidate curve, and what the views say of it.
 *
 * @param swayNode the node whose sway it follows
 * @param evidence its log Bayes factor: the views' log likelihood ratio, less the Occam factor of
 *     its place
 * @param support the share of the views free to see it that do
 * @param flatness how much its width varies between views: near 0 for a round stem
 * @param colour red, green and blue
 */
record Bead(
    Vec3 position,
    int swayNode,
    double evidence,
    double support,
    double diameter,
    double flatness,
    Vec3 colour) {}
