/**
 * How good a tree is, against a truth: the paper's Acc, IoU, TSC and DIADEM. Also makes a truth
 * from tracings. Internal.
 */
package ramify.evaluation;
