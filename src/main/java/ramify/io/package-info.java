/**
 * Disk, JSON, XML, images and video as people save them, and the errors for bad input. Internal.
 */
package ramify.io;
