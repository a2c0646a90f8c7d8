package ramify.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** The stills of phones, decoded by libheif. */
public final class Heic {

  /** The JPEG in between loses as little as it can. */
  private static final int QUALITY = 100;

  private static final String PLUGIN = "`apt install libheif-plugin-libde265`";

  private static final Tool CONVERT =
      new Tool(
          "heif-convert",
          "`brew install libheif` or `apt install libheif-examples`; from Ubuntu 24.04 on, also "
              + PLUGIN);

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** The brands of an ISO media file that holds stills. */
  private static final String BRANDS = "hei[cmsx]|hev[cx]|m[is]f1|avif";

  /** How its versions say that they have no decoder. The last may also mean damage. */
  private static final Pattern NO_DECODER =
      Pattern.compile("No decoding plugin|Unsupported codec|Decoder plugin generated an error");

  /** How versions before 1.18 stumble over the gain map of iOS 18. */
  private static final Pattern GAIN_MAP =
      Pattern.compile(
          "Too many auxiliary image references|Metadata not correctly assigned|Non-existing"
              + " (aux|depth) image");

  private Heic() {}

  /** Whether a file starts as one does. */
  public static boolean isHeic(byte[] bytes) {
    return firstBox(bytes).matches("ftyp(" + BRANDS + ")");
  }

  /** The type of an ISO media file's first box, and its next four bytes. */
  static String firstBox(byte[] bytes) {
    return bytes.length < Disk.SIGNATURE
        ? ""
        : new String(bytes, 4, 8, UTF_8).replaceAll("[^\\w ]", "?");
  }

  /** As a JPEG that is upright. */
  public static byte[] toJpeg(byte[] bytes, String name) {
    try (Scratch scratch = new Scratch()) {
      Disk.write(scratch.folder().resolve("image.heic"), bytes);
      Tool.Outcome outcome =
          CONVERT.run(
              name,
              scratch.folder(),
              PATIENCE,
              output -> {},
              List.of("-q", QUALITY, "image.heic", "image.jpg"));
      if (outcome.status() != 0) {
        throw explain(name, outcome, scratch.folder());
      }
      // A file of several images gives image-1.jpg and so on.
      return Disk.bytes(
          Disk.list(scratch.folder()).stream()
              .filter(file -> Disk.name(file).matches("image(-1)?\\.jpg"))
              .findFirst()
              .orElseThrow(() -> new BadInput(name + " holds no image")));
    }
  }

  private static BadInput explain(String name, Tool.Outcome outcome, Path folder) {
    if (NO_DECODER.matcher(outcome.said()).find() && !hasDecoder(name, folder)) {
      return new BadInput.Unreadable(
          name + " needs an HEVC decoder, and this libheif has none. Install it with " + PLUGIN);
    }
    if (GAIN_MAP.matcher(outcome.said()).find()) {
      return new BadInput(
          name
              + " is laid out as iOS 18 does it, which needs libheif 1.18 or later. Upgrade"
              + " libheif, or export the photographs as JPEG");
    }
    return CONVERT.damage(name, outcome);
  }

  private static boolean hasDecoder(String name, Path folder) {
    StringBuilder list = new StringBuilder();
    CONVERT.run(
        name,
        folder,
        PATIENCE,
        output -> list.append(Disk.text(output.readAllBytes())),
        List.of("--list-decoders"));
    return list.indexOf("libde265") >= 0;
  }
}
