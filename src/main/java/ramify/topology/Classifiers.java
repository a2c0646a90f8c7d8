package ramify.topology;

import ramify.learning.Classifier;

/**
 * The fitted decisions of the topology and of the verdict. The class that asks each one lists its
 * cues.
 *
 * @param growth whether the plant hangs; see {@link GrowthDirection}
 * @param beads whether a point lies on a stem; see {@link BeadCues}
 * @param forks whether a stem goes on one way at a junction; see {@link Parts}
 * @param curves whether a whole curve is real, a stalk, and a fruit; see {@link CurveClassifier}
 * @param leaves whether a blade is one whole leaf. It gives the probability, and removes none
 * @param verdict whether the whole result is wrong
 */
public record Classifiers(
    Classifier growth,
    Classifier beads,
    Classifier forks,
    Classifier curves,
    Classifier leaves,
    Classifier verdict) {}
