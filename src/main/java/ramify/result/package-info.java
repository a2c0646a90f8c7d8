/**
 * What a reconstruction reports after each frame: the tree, its motion, the cameras and advice to
 * the rig. Part of the supported API.
 */
package ramify.result;
