/** Measurements of time and memory, which `ramify benchmark` prints. */
package ramify.benchmark;
