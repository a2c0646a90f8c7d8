/**
 * Fits the plant's prior to an exemplar, and calibrates a rig from chessboard photographs.
 * Internal.
 */
package ramify.training;
