package ramify.testing;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.pixelmodel.PixelModel;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * A pot's soil and rim and two mottled leaves, as level discs on a turntable before a room that
 * stands still. It has corners and hardly a line. Lengths are in mm.
 */
public final class SoilScene {
  public static final double RIM_DIAMETER = 120;
  public static final double TILT_DEGREES = 25;
  public static final Lens LENS = Lens.centred(600, 800, 1100);

  private static final double RIM_HEIGHT = 6;
  private static final double SOIL_RADIUS = 54;
  private static final double LEAF_RADIUS = 28;
  private static final List<Vec3> LEAVES = List.of(new Vec3(-30, -25, 120), new Vec3(45, 0, 70));

  private SoilScene() {}

  public static Camera camera(double turnDegrees) {
    Mat3 rotation =
        Mat3.rotation(Vec3.X.times(Math.toRadians(TILT_DEGREES)))
            .times(Mat3.of(1, 0, 0, 0, 0, -1, 0, 1, 0))
            .times(Mat3.rotation(Vec3.Z.times(Math.toRadians(turnDegrees))));
    return new Camera(LENS, rotation, new Vec3(0, 50, 420));
  }

  public static Photo photograph(double turnDegrees) {
    return photograph(turnDegrees, LENS, 0);
  }

  /** Each number gives the soil and the leaves another pattern. */
  public static Photo photograph(double turnDegrees, Lens lens, int pattern) {
    Camera camera = camera(turnDegrees);
    Vec3 eye = camera.centre();
    int side = 2 * lens.width();
    byte[] rgb = new byte[3 * side * 2 * lens.height()];
    for (int y = 0, i = 0; y < 2 * lens.height(); y++) {
      for (int x = 0; x < side; x++, i += 3) {
        Pixel pixel = new Pixel(x / 2.0 - 0.25, y / 2.0 - 0.25);
        Vec3 ray = lens.ray(pixel);
        double grey =
            grey(eye, camera.rotation().transposeTimes(ray), LENS.project(ray), 500 * pattern);
        Arrays.fill(rgb, i, i + 3, (byte) (int) grey);
      }
    }
    return new Photo(side, 2 * lens.height(), rgb).reduced(2);
  }

  private static double grey(Vec3 eye, Vec3 ray, Pixel pixel, double shift) {
    for (Vec3 leaf : LEAVES) {
      Vec3 hit = eye.plus((leaf.z() - eye.z()) / ray.z(), ray);
      if (hit.distance(leaf) < LEAF_RADIUS) {
        return 100 + 100 * mottle(shift + hit.x() / 3, hit.y() / 3);
      }
    }
    double out = eye.plus((RIM_HEIGHT - eye.z()) / ray.z(), ray).across(Vec3.Z).norm();
    if (out > RIM_DIAMETER / 2) {
      return 40 + 60 * mottle(pixel.x() / 7, pixel.y() / 7);
    }
    Vec3 soil = eye.plus(-eye.z() / ray.z(), ray);
    return out > SOIL_RADIUS || soil.norm() > SOIL_RADIUS
        ? 220
        : 20 + 110 * mottle(shift + soil.x() / 2, soil.y() / 2);
  }

  /** Value noise, from 0 to 1. */
  private static double mottle(double x, double y) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    double sum = 0;
    for (int i = 0; i < 4; i++) {
      double weight = (1 - Math.abs(column + i % 2 - x)) * (1 - Math.abs(row + (i >> 1) - y));
      sum += weight * new SplittableRandom(7919L * (column + i % 2) + row + (i >> 1)).nextDouble();
    }
    return sum;
  }

  /** With a pixel model that finds no stem. */
  public static ViewEvidence evidence(Photo photo) {
    return ViewEvidence.ofPhoto(
        photo,
        Lens.centred(photo.width(), photo.height(), 1500),
        features -> new PixelModel.Shares(0, 0),
        true);
  }
}
