/**
 * All that is kept of a photograph: its lines with their likelihoods, its colours, and the corners
 * and outlines that cameras are found by. Internal.
 */
package ramify.vision;
