/**
 * Branching Gaussian processes: kernels on curves, on trees and in time, with sampling and
 * regression in any dimension. Usable on its own, and part of the supported API.
 */
package ramify.gp;
