/**
 * The plant's visual hull. Masks and volume are learnt from each other: what changes as the table
 * turns is carved into a first volume, whose colours give the masks of the final one.
 */
package ramify.volume;
