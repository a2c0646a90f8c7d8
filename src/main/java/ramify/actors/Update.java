package ramify.actors;

import java.util.function.Supplier;
import ramify.result.Estimate;

/**
 * What is published after each frame.
 *
 * @param frames how many have been dealt with, used or skipped
 * @param estimate computes the posterior; valid only during the call that delivers this update
 * @param behind whether further frames are already waiting
 */
public record Update(int frames, Supplier<Estimate> estimate, boolean behind) {}
