package ramify.topology;

import ramify.learning.Judge;

/**
 * The fitted decisions of the topology and of the verdict. The class that asks each one lists its
 * cues.
 *
 * @param growth whether the plant hangs; see {@link Growth}
 * @param beads whether a point lies on a stem; see {@link BeadCues}
 * @param forks whether a stem goes on one way at a junction; see {@link Parts}
 * @param curves whether a whole curve is real, a stalk, and a fruit; see {@link Botanist}
 * @param leaves whether a blade is one whole leaf. It gives the probability, and removes none
 * @param verdict whether the whole result is wrong
 */
public record Judges(
    Judge growth, Judge beads, Judge forks, Judge curves, Judge leaves, Judge verdict) {}
