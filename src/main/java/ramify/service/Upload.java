package ramify.service;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Heic;
import ramify.io.Images;
import ramify.io.Json;
import ramify.io.Scratch;
import ramify.io.Video;

/**
 * One frame as it was sent, and checked as far as its header goes.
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

  /** A server gives a decoder so long for each pass over a video. */
  private static final Duration VIDEO_PATIENCE = Duration.ofMinutes(5);

  /** Whether another program must be run on a file, which may take long. */
  public static boolean needsDecoder(byte[] file) {
    return Video.isVideo(file) || Heic.isHeic(file);
  }

  /** An image as one frame, or a video as its best frames from that number on. */
  public static List<Upload> of(int number, Json frame, byte[] file, Optional<byte[]> mask) {
    if (file.length > Limits.IMAGE_BYTES) {
      throw Limits.tooLarge("the image");
    }
    String fingerprint = fingerprint(file);
    if (!Video.isVideo(file)) {
      String name = "the image of frame " + number;
      // Whether libheif can read a file shows only when it tries.
      if (Heic.isHeic(file)) {
        Images.inspect(Heic.toJpeg(file, name), name);
      }
      return List.of(
          new Upload(number, frame, file, Images.inspect(file, name), mask, fingerprint));
    }
    try (Scratch scratch = new Scratch()) {
      Path video = scratch.folder().resolve("video.mp4");
      Disk.write(video, file);
      List<Video.Still> stills =
          new Video(video, "the video of frame " + number, VIDEO_PATIENCE)
              .stills(
                  scratch.folder(),
                  damage -> {
                    throw new BadInput(damage + ". Send it again, whole");
                  });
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
