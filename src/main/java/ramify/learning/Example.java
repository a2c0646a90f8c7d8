package ramify.learning;

/**
 * Cues with their right answers: 1 for yes, 0 for no, and NaN where it is not known.
 *
 * @param weight how often it counts
 */
public record Example(float[] cues, float[] answers, float weight) {}
