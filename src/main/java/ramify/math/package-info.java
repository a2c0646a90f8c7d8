/**
 * Numerical helpers that know nothing of plants: order statistics, nearest neighbours and Gaussian
 * elimination. Internal.
 */
package ramify.math;
