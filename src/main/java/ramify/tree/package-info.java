/**
 * Curve trees, the small vectors and matrices they are made of, and the traits measured on them.
 * Lengths are in millimetres. Part of the supported API.
 */
package ramify.tree;
