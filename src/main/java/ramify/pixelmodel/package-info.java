/**
 * Whether a line is a stem: a network for any rig and a forest for one, with the examples that they
 * are fitted on. Internal.
 */
package ramify.pixelmodel;
