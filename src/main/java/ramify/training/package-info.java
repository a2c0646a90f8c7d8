/**
 * Fits the shipped model on simulated captures, and the plant's prior to an exemplar. It also
 * calibrates a rig from chessboard photographs. Internal.
 */
package ramify.training;
