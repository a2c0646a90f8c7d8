package ramify.training;

import boofcv.abst.fiducial.calib.CalibrationDetectorChessboardX;
import boofcv.abst.fiducial.calib.ConfigGridDimen;
import boofcv.abst.geo.calibration.CalibrateMonoPlanar;
import boofcv.alg.geo.calibration.CalibrationObservation;
import boofcv.factory.fiducial.FactoryFiducialCalibration;
import boofcv.struct.calib.CameraPinholeBrown;
import boofcv.struct.image.GrayF32;
import georegression.struct.point.Point2D_F64;
import georegression.struct.se.Se3_F64;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A lens from photographs of a chessboard, by BoofCV's detector and its implementation of Zhang's
 * method.
 */
public final class Chessboard {
  private final CalibrationDetectorChessboardX detector;
  private final Map<Integer, CalibrationObservation> found = new TreeMap<>();

  /**
   * The board in one photograph: the camera in the board's frame, and where each corner is on the
   * board and in the image.
   */
  public record Sighting(int frame, Camera camera, List<Vec3> corners, List<Pixel> seen) {
    /** The mean squared reprojection error, in px². */
    public double squaredError() {
      return IntStream.range(0, seen.size())
          .mapToDouble(i -> Numbers.square(camera.project(corners.get(i)).distance(seen.get(i))))
          .average()
          .orElse(0);
    }
  }

  /** A board with so many inner corners. */
  public Chessboard(int columns, int rows, double squareMm) {
    detector =
        FactoryFiducialCalibration.chessboardX(
            null, new ConfigGridDimen(rows + 1, columns + 1, squareMm));
  }

  /** Looks for the whole board, and says whether it is there. */
  public boolean add(int frame, Photo photo) {
    GrayF32 grey = new GrayF32(photo.width(), photo.height());
    for (int i = 0; i < grey.data.length; i++) {
      grey.data[i] = photo.rgb()[3 * i + 1] & 255;
    }
    if (detector.process(grey)
        && detector.getDetectedPoints().size() == detector.getLayout().size()) {
      found.put(frame, detector.getDetectedPoints().copy());
    }
    return found.containsKey(frame);
  }

  /** Fits the lens and the poses to three boards or more. */
  public List<Sighting> calibrate(int width, int height) {
    List<Point2D_F64> layout = detector.getLayout();
    CalibrateMonoPlanar solver = new CalibrateMonoPlanar();
    // Tangential terms cannot be told from the board's tilt when all poses share one axis.
    solver.configurePinhole(true, 2, false);
    solver.initialize(width, height, List.of(layout));
    found.values().forEach(solver::addImage);
    CameraPinholeBrown k = solver.process();
    // BoofCV puts the first pixel's centre at (0.5, 0.5).
    Lens lens =
        new Lens(
            width,
            height,
            k.fx,
            k.fy,
            k.cx - 0.5,
            k.cy - 0.5,
            0,
            new Distortion(Objects.requireNonNull(k.radial)[0], k.radial[1], 0, 0, 0));
    List<Sighting> sightings = new ArrayList<>();
    found.forEach(
        (frame, board) -> {
          Se3_F64 pose = solver.getTargetToView(sightings.size());
          sightings.add(
              new Sighting(
                  frame,
                  new Camera(lens, Mat3.of(pose.R.data), new Vec3(pose.T.x, pose.T.y, pose.T.z)),
                  board.points.stream()
                      .map(
                          point ->
                              new Vec3(layout.get(point.index).x, layout.get(point.index).y, 0))
                      .toList(),
                  board.points.stream()
                      .map(point -> new Pixel(point.p.x - 0.5, point.p.y - 0.5))
                      .toList()));
        });
    return sightings;
  }
}
