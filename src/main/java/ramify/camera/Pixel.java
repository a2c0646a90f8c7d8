package ramify.camera;

import ramify.math.Numbers;

/** A place in an image; x runs right and y down. */
public record Pixel(double x, double y) {
  public double distance(Pixel other) {
    return Numbers.length(x - other.x, y - other.y);
  }
}
