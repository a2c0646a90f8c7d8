package ramify.pixelmodel;

/** Judges one sample of a line by its features. */
@FunctionalInterface
public interface PixelModel {
  /**
   * Likelihoods, each as a share of its sum with that of the opposite, so that the rarity of stems
   * does not bias them.
   *
   * @param stem that the line is a stem's centre
   * @param limb that it is the centre of a stem or of a blade
   */
  record Shares(double stem, double limb) {}

  Shares judge(float[] features);
}
