package ramify.foliage;

/**
 * How well the organs explain the masks. The first three are shares of the masks' plant.
 *
 * @param blades what blades cover
 * @param bare what nothing covers, though it is well inside the outline
 * @param spilt what organs cover well outside the outline
 * @param cut the share of the views in which an organ runs into the frame's edge
 */
public record Cover(double blades, double bare, double spilt, double cut) {
  public static final Cover NONE = new Cover(0, 0, 0, 0);

  /** With blades on this share of a plant, its volume knows more of it than its lines do. */
  public static final double LEAFY = 0.5;

  public boolean isLeafy() {
    return blades > LEAFY;
  }
}
