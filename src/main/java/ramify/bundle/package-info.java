/**
 * Cameras on their way round an axis and the points that they see: triangulation, resection and
 * bundle adjustment. Internal.
 */
package ramify.bundle;
