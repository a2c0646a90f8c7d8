/**
 * Blades: which there are, and their shapes. Carving the masks proposes them, and a fit to the
 * outlines in all views measures them. Their midribs then join the posterior. Internal.
 */
package ramify.foliage;
