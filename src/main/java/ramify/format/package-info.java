/**
 * Files in and out, one class per format. Whatever is wrong with an input becomes a {@link
 * ramify.format.BadInput} that names the file and the cause. Internal.
 */
package ramify.format;
