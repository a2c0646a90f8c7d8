/**
 * What the posterior is over: the tree's nodes, the basis of its sway and the cameras' corrections.
 * Also EP's two messages, cavities and sites. Internal.
 */
package ramify.state;
