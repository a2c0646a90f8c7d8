/** What stands with the plant and is not plant: the pot, whose rim gives a scale. Internal. */
package ramify.scene;
