/**
 * Which pixels are plant. A capture's colours are grouped into classes, a model gives each class
 * its odds in each part of the frame, and a mask holds the distance to the plant's outline.
 */
package ramify.mask;
