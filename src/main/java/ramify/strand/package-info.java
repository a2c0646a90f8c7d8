/**
 * Candidate curves in space, called strands, whose points are called beads. They are born,
 * extended, trimmed and split by the marginal likelihood of the pixels that they touch. Internal.
 */
package ramify.strand;
