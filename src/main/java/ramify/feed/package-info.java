/**
 * The rig's side of a live capture: replaying one to a target, and watching the folder that a
 * camera writes into. Internal.
 */
package ramify.feed;
