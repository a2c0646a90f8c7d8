/**
 * The posterior over a tree of known topology, its sway and the cameras. A Kalman filter and
 * smoother over the views solves for what is smooth along the tree, and a second one along the tree
 * for the rest. Internal.
 */
package ramify.inference;
