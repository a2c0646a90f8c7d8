/**
 * Small networks that turn cues into log odds, and their training. They know nothing of plants.
 * Internal.
 */
package ramify.learning;
