package ramify.actors;

import ramify.result.Estimate;

/**
 * What is published after each frame.
 *
 * @param frames how many have been dealt with, used or skipped
 * @param behind whether further frames are already waiting
 */
public record Update(int frames, Estimate estimate, boolean behind) {}
