package ramify.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import ramify.format.Shot;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Exif;
import ramify.io.Images;
import ramify.io.Scratch;
import ramify.io.Video;
import ramify.pose.Survey;

/** A folder of photographs, or of videos, and nothing else. */
public final class ImageFolder {

  /** A camera's counter: the last number in a name. */
  private static final Pattern COUNTER = Pattern.compile("(\\d{3,9})\\D*$");

  private ImageFolder() {}

  /**
   * The images in a folder, or else in its images/, or else in a folder for each view; in natural
   * order.
   */
  public static List<Path> images(Path folder) {
    List<Path> own = files(folder, Images::isImage);
    if (!own.isEmpty()) {
      return own;
    }
    return Files.isDirectory(folder.resolve("images"))
        ? images(folder.resolve("images"))
        : ofViewFolders(folder);
  }

  /** Folders with more than one photograph each are captures of their own. */
  private static List<Path> ofViewFolders(Path folder) {
    List<List<Path>> inside =
        files(
                folder,
                each ->
                    Files.isDirectory(each)
                        && Files.isReadable(each)
                        && !Disk.name(each).startsWith("."))
            .stream()
            .map(view -> Selection.byName(view, files(view, Images::isImage)).taken())
            .filter(images -> !images.isEmpty())
            .toList();
    return inside.size() >= Survey.FEWEST_VIEWS
            && inside.stream().allMatch(images -> images.size() == 1)
        ? inside.stream().map(images -> images.get(0)).toList()
        : List.of();
  }

  /** Those of a folder's images that are not named as masks or as another camera's. */
  public static List<Path> photographs(Path folder, Consumer<String> warn) {
    Selection selection = Selection.byName(folder, images(folder));
    selection.leftOut().stream()
        .map(kind -> folder + ": left out are" + kind.replaceFirst("\\d+", ""))
        .forEach(warn);
    return selection.taken();
  }

  public static List<Path> videos(Path folder) {
    return files(folder, Video::isVideo);
  }

  private static List<Path> files(Path folder, Predicate<Path> wanted) {
    return Disk.list(folder.toAbsolutePath()).stream()
        .filter(wanted)
        .map(file -> folder.resolve(Disk.name(file)))
        .toList();
  }

  /** The photographs, or if there are too few to be the capture, the stills of the videos. */
  static List<Shot> shots(Path folder, Consumer<String> warn) {
    List<Path> images = images(folder);
    List<Path> videos = videos(folder);
    if (images.size() < Survey.FEWEST_VIEWS && !videos.isEmpty()) {
      List<Shot> stills = new ArrayList<>();
      videos.forEach(video -> stills.addAll(stills(video, stills.size(), warn)));
      return videos.size() == 1
          ? stills
          : stills.stream().map(shot -> shot.at(Optional.empty())).toList();
    }
    if (images.isEmpty()) {
      boolean raw = !files(folder, Images::needsConverting).isEmpty();
      throw new BadInput(
          folder
              + (raw
                  ? " holds raw images only. " + Images.HOW_TO_CONVERT
                  : " holds no JPEG, PNG, TIFF or HEIC images, no video, and no capture.json that"
                      + " lists any"));
    }
    if (!videos.isEmpty()) {
      warn.accept(folder + " holds photographs, so its videos are left out");
    }
    Selection selection = Selection.of(folder, images, warn);
    selection.summary(folder).ifPresent(warn);
    return shots(selection.taken(), i -> images.indexOf(selection.taken().get(i)));
  }

  /** Numbered as they are listed, with EXIF's times if every image has its own. */
  public static List<Shot> shots(List<Path> images) {
    return shots(images, i -> i);
  }

  private static List<Shot> shots(List<Path> images, IntUnaryOperator number) {
    boolean inFolders = images.stream().map(Disk::folderOf).distinct().count() > 1;
    List<Double> times =
        images.stream()
            .map(image -> Exif.of(image).time())
            .takeWhile(Optional::isPresent)
            .map(Optional::get)
            .toList();
    boolean timed = times.size() == images.size();
    boolean distinct = timed && Set.copyOf(times).size() == times.size();
    List<Integer> taken =
        byCounter(images).stream()
            .sorted(Comparator.comparingDouble(i -> timed ? times.get(i) : 0))
            .toList();
    return IntStream.range(0, images.size())
        .mapToObj(
            i ->
                Shot.bare(number.applyAsInt(i), images.get(i))
                    .placed(taken.indexOf(i), turnOf(images.get(i), inFolders))
                    .at(
                        distinct
                            ? Optional.of(times.get(i) - times.get(taken.get(0)))
                            : Optional.empty()))
        .toList();
  }

  private static Optional<Double> turnOf(Path image, boolean inOwnFolder) {
    return Shot.turnIn(
        (inOwnFolder ? Disk.name(Disk.folderOf(image)) + " " : "") + Disk.name(image));
  }

  /** The chosen frames of a video, numbered from {@code first}. */
  public static List<Shot> stills(Path video, int first, Consumer<String> warn) {
    List<Video.Still> stills = new Video(video).stills(Scratch.untilExit(), warn);
    return IntStream.range(0, stills.size())
        .mapToObj(
            i ->
                Shot.bare(first + i, stills.get(i).file()).at(Optional.of(stills.get(i).seconds())))
        .toList();
  }

  /** The images' numbers in order, but for a counter that has rolled over, as from 9999 to 0001. */
  private static List<Integer> byCounter(List<Path> images) {
    List<String> counters =
        images.stream()
            .flatMap(
                image -> COUNTER.matcher(Disk.name(image)).results().map(match -> match.group(1)))
            .toList();
    List<Integer> order = new ArrayList<>(IntStream.range(0, images.size()).boxed().toList());
    for (int i = 1; counters.size() == images.size() && i < counters.size(); i++) {
      double range = Math.pow(10, counters.get(0).length());
      if (counters.get(i).length() == counters.get(0).length()
          && Integer.parseInt(counters.get(i)) - Integer.parseInt(counters.get(i - 1))
              > range / 2) {
        Collections.rotate(order, -i);
        break;
      }
    }
    return order;
  }
}
