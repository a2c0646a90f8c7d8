/**
 * A blade's surface, and what silhouettes and measured depths say of it. Both the posterior and the
 * search for leaves fit blades with these. Internal.
 */
package ramify.blade;
