/**
 * Ramify's own files: captures, results, models, calibrations, tracings and scenarios. Internal.
 */
package ramify.format;
