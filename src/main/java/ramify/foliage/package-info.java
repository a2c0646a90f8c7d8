/**
 * Finds the blades in a plant's volume. Cuts through the volume propose them, one score over all
 * views accepts every move, and each is then joined to the curves by the way that leads to it.
 */
package ramify.foliage;
