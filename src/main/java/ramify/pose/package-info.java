/**
 * Finds the cameras of bare photographs from the corners and lines that turn with the plant. Two
 * views give a first shape, each further view is laid on it, and bundle adjustment keeps them all
 * in agreement. Internal.
 */
package ramify.pose;
