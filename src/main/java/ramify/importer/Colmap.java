package ramify.importer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.format.Capture;
import ramify.format.Shot;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A COLMAP sparse model, as text or binary. Its scale is arbitrary. */
final class Colmap {
  /** In the order of COLMAP's model ids. */
  private static final List<String> MODELS =
      List.of(
          "SIMPLE_PINHOLE",
          "PINHOLE",
          "SIMPLE_RADIAL",
          "RADIAL",
          "OPENCV",
          "OPENCV_FISHEYE",
          "FULL_OPENCV",
          "FOV",
          "SIMPLE_RADIAL_FISHEYE",
          "RADIAL_FISHEYE",
          "THIN_PRISM_FISHEYE");

  /** How many parameters the first five have. */
  private static final List<Integer> PARAMETERS = List.of(3, 4, 4, 5, 8);

  /** Two doubles and a point id. */
  private static final int BYTES_PER_OBSERVATION = 24;

  private final Map<Integer, Lens> lenses = new HashMap<>();
  private final Map<String, Camera> cameras =
      new TreeMap<>(
          Comparator.comparing(Disk::naturalKey).thenComparing(Comparator.naturalOrder()));

  private Colmap() {}

  /**
   * The folder that holds the model of a project, if it has one. Of several, it is the one with the
   * most images.
   */
  static Optional<Path> find(Path project, Consumer<String> warn) {
    List<Path> models =
        isModel(project)
            ? List.of(project)
            : Stream.of(project.resolve("sparse"), project)
                .filter(Files::isDirectory)
                .flatMap(
                    folder ->
                        Stream.concat(
                            Disk.list(folder).stream()
                                .filter(each -> Disk.name(each).matches("\\d+")),
                            Stream.of(folder)))
                .filter(Colmap::isModel)
                .toList();
    if (models.size() < 2) {
      return models.stream().findFirst();
    }
    Path largest =
        Collections.max(models, Comparator.comparingInt(model -> load(model).cameras.size()));
    warn.accept(
        project
            + " holds "
            + models.size()
            + " COLMAP models; "
            + largest
            + " has the most images, and is used");
    return Optional.of(largest);
  }

  private static boolean isModel(Path folder) {
    return Files.exists(folder.resolve("cameras.bin"))
        || Files.exists(folder.resolve("cameras.txt"));
  }

  /**
   * The folder that a model is named after: its own, or its project's if it is sparse/0 or the
   * like.
   */
  private static Path project(Path model) {
    Path folder = model.toAbsolutePath().normalize();
    Path above =
        Disk.name(folder).matches("\\d+") && Disk.name(Disk.folderOf(folder)).equals("sparse")
            ? Disk.folderOf(folder)
            : folder;
    return Disk.name(above).matches("sparse|0") ? Disk.folderOf(above) : above;
  }

  private static Colmap load(Path model) {
    Colmap reader = new Colmap();
    boolean binary = Files.exists(model.resolve("cameras.bin"));
    reading(
        model.resolve(binary ? "cameras.bin" : "cameras.txt"),
        binary ? reader::binaryLenses : reader::textLenses);
    reading(
        model.resolve(binary ? "images.bin" : "images.txt"),
        binary ? reader::binaryPoses : reader::textPoses);
    return reader;
  }

  static Capture read(Path model, Optional<Path> given, Consumer<String> warn) {
    Colmap reader = load(model);
    Path images =
        given
            .or(
                () ->
                    Stream.of("images", "images_2", "images_4", "images_8")
                        .flatMap(name -> Stream.of(name, "../" + name, "../../" + name))
                        .map(model::resolve)
                        .filter(Files::isDirectory)
                        .findFirst())
            .orElseThrow(
                () ->
                    new BadInput(
                        model
                            + " is a COLMAP model. Say where its photographs are, with --images"
                            + " DIR"));
    List<Shot> shots = new ArrayList<>();
    Map<Lens, Lens> lenses = new HashMap<>();
    reader.cameras.forEach(
        (name, camera) -> {
          Path image = images.resolve(name.replace('\\', '/'));
          Lens lens =
              lenses.computeIfAbsent(
                  camera.lens(), full -> Files.exists(image) ? fitted(full, image) : null);
          shots.add(
              Shot.bare(shots.size(), image)
                  .withStored(lens == null ? camera : camera.withLens(lens), Optional.empty()));
        });
    lenses.entrySet().stream()
        .filter(lens -> !lens.getKey().equals(lens.getValue()))
        .findFirst()
        .ifPresent(
            lens ->
                warn.accept(
                    images
                        + " holds images of "
                        + lens.getValue().width()
                        + " pixels' width, and the model's are "
                        + lens.getKey().width()
                        + ". Its cameras are scaled to them"));
    Set<String> registered =
        shots.stream().map(shot -> Disk.name(shot.image())).collect(Collectors.toSet());
    Disk.list(images).stream()
        .filter(file -> Images.isImage(file) && !registered.contains(Disk.name(file)))
        .forEach(file -> warn.accept(file + " is left out: COLMAP did not register it"));
    return Capture.of(project(model), shots).unscaled(1);
  }

  /** The lens of an image that was resized after the model was made, to the nearest pixels. */
  private static Lens fitted(Lens lens, Path image) {
    Images.Size size = Images.sizeOf(image).orElse(new Images.Size(lens.width(), lens.height()));
    double x = size.width() / (double) lens.width();
    double y = size.height() / (double) lens.height();
    if (x == 1 || Math.abs(x - y) > 1.0 / lens.width() + 1.0 / lens.height()) {
      return lens;
    }
    return new Lens(
        size.width(),
        size.height(),
        x * lens.fx(),
        y * lens.fy(),
        x * (lens.cx() + 0.5) - 0.5,
        y * (lens.cy() + 0.5) - 0.5,
        x * lens.skew(),
        lens.distortion());
  }

  private static void reading(Path file, Consumer<Path> reader) {
    try {
      reader.accept(file);
    } catch (BufferUnderflowException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | ArithmeticException e) {
      throw new BadInput(file + " is truncated or not a COLMAP file (" + e.getMessage() + ")", e);
    }
  }

  private static List<String> lines(Path file) {
    return Disk.text(file)
        .lines()
        .map(String::strip)
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  private void textLenses(Path file) {
    for (String line : lines(file)) {
      String[] cells = line.split("\\s+", -1);
      if (!line.isEmpty()) {
        addLens(
            file,
            Integer.parseInt(cells[0]),
            cells[1],
            Integer.parseInt(cells[2]),
            Integer.parseInt(cells[3]),
            i -> Double.parseDouble(cells[4 + i]));
      }
    }
  }

  /** A pose's line is followed by one of observations, which may be empty. */
  private void textPoses(Path file) {
    for (Iterator<String> lines = lines(file).iterator(); lines.hasNext(); ) {
      String[] cells = lines.next().split("\\s+", 10);
      if (cells.length > 1) {
        addPose(
            Arrays.stream(cells, 1, 8).mapToDouble(Double::parseDouble).toArray(),
            Integer.parseInt(cells[8]),
            cells[9]);
        if (lines.hasNext()) {
          lines.next();
        }
      }
    }
  }

  private void binaryLenses(Path file) {
    ByteBuffer in = ByteBuffer.wrap(Disk.bytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    for (long left = in.getLong(); left > 0; left--) {
      int id = in.getInt();
      int model = in.getInt();
      addLens(
          file,
          id,
          model >= 0 && model < MODELS.size() ? MODELS.get(model) : "number " + model,
          (int) in.getLong(),
          (int) in.getLong(),
          i -> in.getDouble());
    }
  }

  private void binaryPoses(Path file) {
    ByteBuffer in = ByteBuffer.wrap(Disk.bytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    for (long left = in.getLong(); left > 0; left--) {
      in.getInt();
      double[] pose = new double[7];
      Arrays.setAll(pose, i -> in.getDouble());
      int lens = in.getInt();
      ByteArrayOutputStream name = new ByteArrayOutputStream();
      for (byte next = in.get(); next != 0; next = in.get()) {
        name.write(next);
      }
      long observations = in.getLong();
      in.position(Math.toIntExact(in.position() + BYTES_PER_OBSERVATION * observations));
      addPose(pose, lens, name.toString(UTF_8));
    }
  }

  /** COLMAP puts the first pixel's centre at (0.5, 0.5). */
  private void addLens(
      Path file, int id, String model, int width, int height, IntToDoubleFunction parameter) {
    int kind = MODELS.indexOf(model);
    if (kind < 0 || kind >= PARAMETERS.size()) {
      throw new BadInput(
          file
              + ": camera "
              + id
              + " has the model "
              + model
              + ", which is not supported. Run `colmap image_undistorter`, or use one of "
              + MODELS.subList(0, PARAMETERS.size()));
    }
    double[] p =
        Arrays.copyOf(IntStream.range(0, PARAMETERS.get(kind)).mapToDouble(parameter).toArray(), 8);
    int c = model.equals("PINHOLE") || model.equals("OPENCV") ? 2 : 1;
    lenses.put(
        id,
        new Lens(
            width,
            height,
            p[0],
            p[c - 1],
            p[c] - 0.5,
            p[c + 1] - 0.5,
            0,
            new Distortion(p[c + 2], p[c + 3], p[c + 4], p[c + 5], 0)));
  }

  /** From a quaternion, w first, and a translation. */
  private void addPose(double[] pose, int lensId, String name) {
    Lens lens = lenses.get(lensId);
    if (lens == null) {
      throw new IllegalArgumentException(name + " uses camera " + lensId + ", which is not listed");
    }
    Vec3 axis = Vec3.at(pose, 1);
    cameras.put(
        name,
        new Camera(
            lens,
            Mat3.rotation(axis.unit().times(2 * Math.atan2(axis.norm(), pose[0]))),
            Vec3.at(pose, 4)));
  }
}
