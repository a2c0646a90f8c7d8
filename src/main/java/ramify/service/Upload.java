package ramify.service;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Json;
import ramify.io.Scratch;
import ramify.io.Video;

/**
 * One frame as it was sent, and checked as far as that can be done without decoding it.
 *
 * @param fingerprint of what was sent: the image, or the video that it is a still of
 */
public record Upload(
    int number,
    Json frame,
    byte[] image,
    String extension,
    Optional<byte[]> mask,
    String fingerprint) {
  /** So many hex digits of SHA-256 tell images apart. */
  private static final int FINGERPRINT_DIGITS = 16;

  /** An image as one frame, or a video as its best frames from that number on. */
  static List<Upload> of(int number, Json frame, byte[] file, Optional<byte[]> mask) {
    if (file.length > Limits.IMAGE_BYTES) {
      throw Limits.tooLarge("the image");
    }
    String fingerprint = fingerprint(file);
    if (!Video.isVideo(file)) {
      return List.of(
          new Upload(
              number,
              frame,
              file,
              Images.inspect(file, "the image of frame " + number),
              mask,
              fingerprint));
    }
    try (Scratch scratch = new Scratch()) {
      Path video = scratch.folder().resolve("video-of-frame-" + number + ".mp4");
      Disk.write(video, file);
      List<Video.Still> stills = Video.stills(video, scratch.folder());
      return IntStream.range(0, stills.size())
          .mapToObj(
              i ->
                  new Upload(
                      Limits.frame(Integer.toString(number + i)),
                      new Json(
                          Json.object().put("time", stills.get(i).seconds()), frame.source(), ""),
                      Disk.bytes(stills.get(i).file()),
                      "jpg",
                      Optional.empty(),
                      fingerprint))
          .toList();
    }
  }

  /** Tells one file from another. */
  public static String fingerprint(byte[] file) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(file))
          .substring(0, FINGERPRINT_DIGITS);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java has no SHA-256", e);
    }
  }
}
