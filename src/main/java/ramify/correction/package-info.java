/** A person's corrections of a tree, as operations on it. Internal. */
package ramify.correction;
