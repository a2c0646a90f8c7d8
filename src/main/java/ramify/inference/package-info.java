/**
 * The posterior over a tree of known topology, its sway and the cameras. Views turn cavities into
 * EP sites; a Kalman filter and smoother over the views solves for what is smooth along the tree,
 * and a second one along the tree for the detail. Internal.
 */
package ramify.inference;
