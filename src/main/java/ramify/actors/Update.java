package ramify.actors;

import java.time.Duration;
import ramify.result.Estimate;

/**
 * What is published after each frame.
 *
 * @param frames how many have been dealt with, used or skipped
 * @param behind whether further frames are already waiting
 * @param spent the time that the filter and the topology have taken for this frame
 */
public record Update(int frames, Estimate estimate, boolean behind, Duration spent) {}
