package ramify.vision;

import java.util.List;
import java.util.function.UnaryOperator;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.BitRaster;
import ramify.math.Numbers;
import ramify.vision.ViewEvidence.Sample;

/**
 * A smooth map of the places in a picture, and its inverse.
 *
 * @param lens the ideal one that the new places refer to
 */
public record Warp(Lens lens, UnaryOperator<Pixel> forth, UnaryOperator<Pixel> back) {

  /**
   * A place this far beyond a cell's first pixel is near its middle, and still rounds to that
   * pixel.
   */
  static final double IN_CELL = 0.4;

  /** From the places that a lens gives to those that an ideal one would. */
  static Warp straightening(Lens real) {
    Lens ideal = real.ideal();
    return new Warp(
        ideal, pixel -> ideal.project(real.ray(pixel)), pixel -> real.project(ideal.ray(pixel)));
  }

  /** A quarter turn, clockwise. */
  static Warp turning(Lens ideal) {
    int last = ideal.height() - 1;
    return new Warp(
        turned(ideal),
        pixel -> new Pixel(last - pixel.y(), pixel.x()),
        pixel -> new Pixel(pixel.y(), last - pixel.x()));
  }

  /** The lens of a picture after a quarter turn, clockwise, if its distortion is radial. */
  public static Lens turned(Lens lens) {
    return new Lens(
        lens.height(),
        lens.width(),
        lens.fy(),
        lens.fx(),
        lens.height() - 1 - lens.cy(),
        lens.cx(),
        0,
        lens.distortion());
  }

  List<List<Sample>> of(List<List<Sample>> chains) {
    return chains.stream().map(chain -> chain.stream().map(this::of).toList()).toList();
  }

  private Sample of(Sample sample) {
    Pixel at = forth.apply(new Pixel(sample.x(), sample.y()));
    Pixel ahead = forth.apply(new Pixel(sample.x() + sample.tx(), sample.y() + sample.ty()));
    Pixel beside = forth.apply(new Pixel(sample.x() - sample.ty(), sample.y() + sample.tx()));
    double step = Numbers.length(ahead.x() - at.x(), ahead.y() - at.y());
    return new Sample(
        (float) at.x(),
        (float) at.y(),
        (float) ((ahead.x() - at.x()) / step),
        (float) ((ahead.y() - at.y()) / step),
        (float) (sample.widthPx() * Numbers.length(beside.x() - at.x(), beside.y() - at.y())),
        sample.share(),
        sample.rgb());
  }

  BitRaster of(BitRaster raster) {
    BitRaster warped = new BitRaster(lens.width(), lens.height());
    for (int y = 0; y < lens.height(); y += 2) {
      for (int x = 0; x < lens.width(); x += 2) {
        Pixel from = back.apply(new Pixel(x + IN_CELL, y + IN_CELL));
        if (raster.get(from.x(), from.y())) {
          warped.set(x, y);
        }
      }
    }
    return warped;
  }
}
