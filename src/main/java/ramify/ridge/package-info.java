/**
 * The lines in a photograph: thin ridges and wide bars, linked into chains. Each sample has the
 * features that a pixel model judges it by. Internal.
 */
package ramify.ridge;
