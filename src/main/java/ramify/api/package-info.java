/**
 * The way into Ramify from Java: open a {@link ramify.api.Session}, push frames, receive trees.
 * Part of the supported API, with the packages tree, gp, camera and result.
 */
package ramify.api;
