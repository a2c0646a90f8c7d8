/**
 * Which curves there are, and which carries which: the bootstrap, and the moves birth, prune, trim,
 * split, extend, join and re-parent. Each is accepted by the marginal likelihood of the points that
 * it touches. Internal.
 */
package ramify.topology;
