package ramify.ridge;

import ramify.tree.Vec3;

/** The distance between colours by which lines stand out. */
final class Contrast {
  /** Shadows and folds change brightness, not hue, so hue counts for more. */
  private static final float CHROMA_WEIGHT = 0.8f;

  /** The weights of the colours in the lightness. */
  private static final float BLUE = 0.15f;

  private static final float GREEN = 0.55f;
  private static final float RED = 0.3f;

  private Contrast() {}

  /** Of two colours that are given as red, green and blue. */
  static double between(Vec3 a, Vec3 b) {
    return Math.sqrt(
        squared((float) (a.z() - b.z()), (float) (a.y() - b.y()), (float) (a.x() - b.x())));
  }

  /** Squared, from the differences in each channel. */
  static float squared(float blue, float green, float red) {
    float luma = BLUE * blue + GREEN * green + RED * red;
    float yellow = 0.5f * (red + green) - blue;
    float pink = red - green;
    return luma * luma + CHROMA_WEIGHT * (yellow * yellow + pink * pink);
  }
}
