package ramify.foliage;

/**
 * How well the organs explain the masks. The first three are shares of the masks' plant.
 *
 * @param blades what blades cover
 * @param bare what nothing covers, though it is well inside the outline
 * @param spilt what organs cover well outside the outline
 * @param cut the share of the views in which the plant runs into the frame's edge
 * @param rosette what lies without blades at the foot of a plant of stems, over the masks' plant
 * @param dropped how many leaves are expected among the blades that were too improbable to give
 * @param carriers the part of {@code bare} that the grafted stems and stalks cover. They are laid
 *     after the search, so they do not count where two searches are compared
 * @param isLeafy whether the plant is mostly blades, so that its volume knows more of it than its
 *     lines do
 */
public record Cover(
    double blades,
    double bare,
    double spilt,
    double cut,
    double rosette,
    double dropped,
    double carriers,
    boolean isLeafy) {
  public static final Cover NONE = new Cover(0, 0, 0, 0, 0, 0, 0, false);

  /** The least share of a leafy plant that is blades. */
  public static final double LEAFY = 0.5;

  /** The share of the masks' plant that the organs get wrong, either way. */
  public double misfit() {
    return bare + rosette + spilt;
  }

  /** The share of the masks' plant for which the result has no organ. */
  public double unexplained() {
    return bare - carriers;
  }

  /** A leafy plant has no rosette: what is bare at its foot is bare. */
  Cover orLeafy(boolean known) {
    return known && !isLeafy
        ? new Cover(blades, bare + rosette, spilt, cut, 0, dropped, carriers, true)
        : this;
  }

  Cover withDropped(double leaves) {
    return new Cover(blades, bare, spilt, cut, rosette, leaves, carriers, isLeafy);
  }

  /** Given the cover with the grafted curves drawn too. */
  Cover withCarriers(Cover grafted) {
    return new Cover(
        blades, bare, spilt, cut, rosette, dropped, Math.max(0, bare - grafted.bare), isLeafy);
  }
}
