package ramify.importer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.io.Images;
import ramify.pose.Survey;

/**
 * Which of a folder's images are the views of one camera. Rigs put masks, other cameras' images and
 * several shots of each view beside them.
 *
 * @param leftOut a few words for each kind of image that is not taken
 */
record Selection(List<Path> taken, List<String> leftOut) {
  /** The part of a name that makes a photograph's name into its mask's. */
  private static final Pattern MASK =
      Pattern.compile(
          "(?i)^(mask|seg)[-_. ]|[-_. ](masks?|seg|matte|binary)$|\\.(jpe?g|tiff?|png|heic)$");

  /** Cameras that see no colour, as conveyors name them. */
  private static final Pattern INVISIBLE =
      Pattern.compile("(?i)(?<![a-z])(nir|ir|swir|fluo|psii|ps2|thermal|uv|depth)(?![a-z])");

  /** A camera with less than this share of another's pixels adds nothing to it. */
  private static final double SMALL = 1.0 / 3;

  /** By the names alone, so that it suits a folder that is still being written. */
  static Selection byName(Path folder, List<Path> images) {
    Set<String> stems =
        images.stream().map(image -> stem(folder, image)).collect(Collectors.toSet());
    return new Selection(images, List.of())
        .without(
            image -> {
              String stem = stem(folder, image);
              String photograph = MASK.matcher(stem).replaceFirst("");
              return !photograph.equals(stem) && stems.contains(photograph);
            },
            "masks",
            folder)
        .without(
            image -> INVISIBLE.matcher(stem(folder, image)).find(),
            "images of another camera",
            folder);
  }

  /** Also by what the images show. */
  static Selection of(Path folder, List<Path> images, Consumer<String> warn) {
    Selection named = byName(folder, images);
    Selection large =
        named.without(small(folder, named.taken())::contains, "much smaller images", folder);
    Stops stops = new Stops(large.taken());
    if (stops.isStill()) {
      warn.accept(folder + ": all images show the same view. Did the table turn?");
      return large;
    }
    return large.without(stops.repeats()::contains, "less sharp shots of the same views", folder);
  }

  /** It never leaves nothing. */
  private Selection without(Predicate<Path> unwanted, String kind, Path folder) {
    Map<Boolean, List<Path>> parts = taken.stream().collect(Collectors.partitioningBy(unwanted));
    List<Path> out = parts.getOrDefault(true, List.of());
    if (out.isEmpty() || out.size() == taken.size()) {
      return this;
    }
    return new Selection(
        parts.getOrDefault(false, List.of()),
        Stream.concat(
                leftOut.stream(),
                Stream.of(out.size() + " " + kind + ", such as " + folder.relativize(out.get(0))))
            .toList());
  }

  /**
   * The series of names that differ only in their numbers, and whose images are much the smaller.
   */
  private static Set<Path> small(Path folder, List<Path> images) {
    List<List<Path>> series =
        images.stream()
            .collect(Collectors.groupingBy(image -> stem(folder, image).replaceAll("\\d+", "#")))
            .values()
            .stream()
            .filter(each -> each.size() >= Survey.FEWEST_VIEWS)
            .toList();
    if (series.size() < 2) {
      return Set.of();
    }
    long[] pixels = series.stream().mapToLong(each -> pixels(each.get(0))).toArray();
    long most = Arrays.stream(pixels).max().orElseThrow();
    return IntStream.range(0, pixels.length)
        .filter(i -> pixels[i] > 0 && pixels[i] < SMALL * most)
        .boxed()
        .flatMap(i -> series.get(i).stream())
        .collect(Collectors.toSet());
  }

  private static long pixels(Path image) {
    return Images.sizeOf(image).map(size -> size.width() * (long) size.height()).orElse(0L);
  }

  /** Its path within the folder, without the extension. */
  private static String stem(Path folder, Path image) {
    return folder.relativize(image).toString().replaceFirst("\\.[^.]*$", "");
  }

  /** One line, unless all was taken. */
  Optional<String> summary(Path folder) {
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            folder
                + ": "
                + taken.size()
                + " images are taken, such as "
                + folder.relativize(taken.get(0))
                + ". Left out are "
                + String.join("; ", leftOut));
  }
}
