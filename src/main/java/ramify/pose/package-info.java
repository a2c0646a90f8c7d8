/**
 * Finds the cameras of bare photographs. Several starts are tried, each is extended view by view,
 * and the best is held against what the user has said. Internal.
 */
package ramify.pose;
