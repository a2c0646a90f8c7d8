/**
 * Seeded plants and rigs, with their truth. The plants follow growth rules and bend at joints, so
 * they share no assumption with the prior. Internal.
 */
package ramify.simulation;
