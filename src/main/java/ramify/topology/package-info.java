/**
 * Which strands are stems, and which carries which. They are classified, linked into a graph,
 * rooted and cut into the curves of a tree. Internal.
 */
package ramify.topology;
