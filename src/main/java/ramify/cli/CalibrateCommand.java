package ramify.cli;

import java.awt.Color;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.format.CalibrationFile;
import ramify.image.Photo;
import ramify.importer.ImageFolder;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.math.Numbers;
import ramify.report.Overlay;
import ramify.training.Chessboard;
import ramify.training.TurntableAxis;
import ramify.tree.Vec3;

@Command(
    description = {
      "Find the lens, and the turntable's axis and step, from chessboard photographs.",
      "Stand the board on the turntable, leaning back, and photograph it at the plant's own steps."
          + " A board held in the hand gives the lens alone."
    },
    footer = "  ramify calibrate board-photos --board 9x6 --square 25 --out rig.json")
final class CalibrateCommand implements Runnable {
  private static final int FEWEST_BOARDS = 3;
  private static final int TILES = 6;

  /** Errors are drawn this many times their length. */
  private static final double MAGNIFIED = 50;

  @Parameters(paramLabel = "IMAGES", description = "A folder of photographs.")
  private Path folder;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The rig, for `--rig`. A PNG beside it shows the errors.")
  private Path out;

  @Option(
      names = "--board",
      paramLabel = "COLUMNSxROWS",
      description = "The inner corners. Default: ${DEFAULT-VALUE}.")
  private String board = "9x6";

  @Option(
      names = "--square",
      paramLabel = "MM",
      description = "The side of a square. Default: ${DEFAULT-VALUE}.")
  private double square = 25;

  @Override
  public void run() {
    Matcher size = Pattern.compile("([2-9]|[1-9]\\d)[xX×]([2-9]|[1-9]\\d)").matcher(board);
    if (!size.matches() || !(square > 0)) {
      throw new BadInput(
          "--board must count the inner corners, as in 9x6, and --square must be above 0");
    }
    List<Path> images = ImageFolder.images(folder);
    List<Chessboard.Sighting> boards =
        calibrate(
            new Chessboard(
                Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)), square),
            images);
    double error =
        Math.sqrt(
            boards.stream().mapToDouble(Chessboard.Sighting::squaredError).average().orElseThrow());
    Optional<TurntableAxis> axis = TurntableAxis.of(boards);
    Camera first =
        axis.map(
                found ->
                    found
                        .first()
                        .afterTurn(-Math.toRadians(found.stepDegrees() * boards.get(0).frame())))
            .orElse(boards.get(0).camera());
    CalibrationFile.write(out, first, axis.map(TurntableAxis::stepDegrees), error);
    Path picture = out.resolveSibling(Disk.name(out).replaceFirst("\\.[^.]*$", "") + "-errors.png");
    Disk.write(
        picture,
        Overlay.sheet(
            Numbers.spread(boards, TILES).stream()
                .map(sighting -> draw(sighting, images.get(sighting.frame())))
                .toList()));
    Console.print(
        "%d boards: focal length %.1f px, reprojection error %.3f px",
        boards.size(), first.lens().fx(), error);
    axis.ifPresentOrElse(
        found ->
            Console.print(
                "Turntable: %.3f degrees a step, %.1f mm from the camera",
                found.stepDegrees(), first.centre().across(Vec3.Z).norm()),
        () ->
            Console.warn(
                "the boards do not follow one even turn, so only the lens is calibrated. Give"
                    + " --step and --distance with --rig"));
    Console.say("Wrote " + out + " and " + picture);
  }

  private List<Chessboard.Sighting> calibrate(Chessboard chessboard, List<Path> images) {
    Set<List<Integer>> sizes = new HashSet<>();
    int found = 0;
    for (int i = 0; i < images.size(); i++) {
      try {
        Photo photo = Images.read(images.get(i));
        if (!chessboard.add(i, photo)) {
          throw new BadInput(images.get(i) + " does not show the whole board");
        }
        sizes.add(List.of(photo.width(), photo.height()));
        found++;
      } catch (BadInput e) {
        Console.warn(e.getMessage() + ", and is left out");
      }
    }
    if (found < FEWEST_BOARDS) {
      throw new BadInput(
          folder
              + ": a "
              + board
              + " board was found in "
              + found
              + " images, and "
              + FEWEST_BOARDS
              + " are needed. --board counts inner corners, not squares");
    }
    if (sizes.size() > 1) {
      throw new BadInput(folder + " holds images of several sizes: " + sizes);
    }
    return chessboard.calibrate(sizes.iterator().next().get(0), sizes.iterator().next().get(1));
  }

  private static Overlay draw(Chessboard.Sighting sighting, Path image) {
    Overlay tile = Overlay.tile(Images.read(image));
    for (int i = 0; i < sighting.seen().size(); i++) {
      Pixel seen = sighting.seen().get(i);
      Pixel fitted = sighting.camera().project(sighting.corners().get(i));
      tile.ring(seen, 3, Color.GREEN);
      tile.line(
          List.of(
              seen,
              new Pixel(
                  seen.x() + MAGNIFIED * (fitted.x() - seen.x()),
                  seen.y() + MAGNIFIED * (fitted.y() - seen.y()))),
          Color.RED);
    }
    return tile;
  }
}
