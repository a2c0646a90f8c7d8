/**
 * Lenses, poses and turntables, in OpenCV's conventions: z forward, y down, pixel centres at
 * integers. Part of the supported API.
 */
package ramify.camera;
