/**
 * The lines and corners that cameras are found by, at one scale for all pictures, and their matches
 * between two. What stands still with the room is told apart here. Internal.
 */
package ramify.features;
