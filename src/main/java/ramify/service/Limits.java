package ramify.service;

import java.util.regex.Pattern;
import ramify.io.BadInput;
import ramify.io.Json;
import ramify.math.Units;

/** What a server accepts. */
public final class Limits {
  /** A 24-megapixel TIFF of 16 bits has 144 MB. */
  public static final int IMAGE_BYTES = 160 << 20;

  public static final int JSON_BYTES = 1 << 20;

  /** With less room than this on its disk, a server is not ready. */
  static final long LEAST_FREE_BYTES = 4 << 20;

  /** Frames are numbered below this. */
  public static final int FRAMES = 2000;

  public static final int LONGEST_ID = 100;

  private static final Pattern ID =
      Pattern.compile("\\w[\\w.-]{0," + (LONGEST_ID - 1) + "}(?<!\\.)");

  private Limits() {}

  static boolean isId(String id) {
    return ID.matcher(id).matches();
  }

  /** An id that is safe as the name of a folder. */
  public static String id(String id) {
    if (!isId(id)) {
      throw new BadInput(
          "a capture's id must be 1 to 100 letters, digits, dots, dashes or underscores, and start"
              + " with a letter or digit");
    }
    return id;
  }

  /** A frame number within the limit. */
  public static int frame(String number) {
    if (!number.matches("\\d{1,18}")) {
      throw new BadInput("a frame's number must be a whole number from 0");
    }
    if (Long.parseLong(number) >= FRAMES) {
      throw new BadInput.TooLarge(
          "frame " + number + " is over the limit of " + FRAMES + " frames");
    }
    return Integer.parseInt(number);
  }

  /** The refusal of an image or a frame that is over the limit. */
  public static BadInput tooLarge(String what) {
    return new BadInput.TooLarge(
        what + " is over the limit of " + (IMAGE_BYTES / Units.MIB) + " MB");
  }

  /** Parses JSON within the limit. */
  public static Json json(byte[] bytes, String source) {
    if (bytes.length > JSON_BYTES) {
      throw new BadInput.TooLarge(
          source + " is over the limit of " + (JSON_BYTES / Units.MIB) + " MB of JSON");
    }
    return Json.parse(bytes, source);
  }
}
