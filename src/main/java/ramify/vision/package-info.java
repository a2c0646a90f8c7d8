/**
 * From a photograph to one view's evidence: sub-pixel ridges, each with the calibrated likelihood
 * that it is stem. Internal.
 */
package ramify.vision;
