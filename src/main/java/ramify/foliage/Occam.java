package ramify.foliage;

import ramify.blade.Blade;

/** What a blade must explain to be kept: its Occam factor, in square pixels. */
final class Occam {
  /** A part for each blade, and one for each pixel of its size. */
  static final double EACH = 25;

  private static final double PER_PX = 2;

  /**
   * A broad blade begins at a neck. Each pixel that its base is wider costs this, as a lobe's does.
   */
  private static final double PER_BASE_PX = 6;

  /**
   * A surface's errors come in patches too, so a sheet has a further factor: a part for each, and a
   * share of its image.
   */
  private static final double EACH_SHEET = 500;

  private static final double PER_SHEET_PX = 0.1;

  private Occam() {}

  /** Of any blade. */
  static double ofSize(Blade blade, Scene scene) {
    return EACH + scene.pixels(PER_PX * Math.sqrt(blade.area()));
  }

  /** The same, with what a broad base costs. */
  static double ofShape(Blade blade, Scene scene) {
    double excess =
        Cuts.isStrap(blade.length(), blade.width())
            ? 0
            : Math.max(0, blade.width(0) - Cuts.NECK * blade.width());
    return ofSize(blade, scene) + scene.pixels(PER_BASE_PX * excess);
  }

  /** The further factor of a sheet with an image of so many square pixels. */
  static double ofSheet(double area) {
    return EACH_SHEET + PER_SHEET_PX * area;
  }
}
