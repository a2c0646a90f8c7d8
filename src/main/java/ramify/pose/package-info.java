/**
 * Finds the cameras of bare photographs from the lines of the plant itself. Two views give a first
 * shape, each further view is laid on it by voting, and bundle adjustment keeps them all in
 * agreement. Internal.
 */
package ramify.pose;
