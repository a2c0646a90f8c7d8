/**
 * The method from end to end, as a plain state machine: which steps follow each frame, and the
 * estimate that they yield. It knows nothing of actors, files or clocks. Internal.
 */
package ramify.engine;
