package ramify.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ramify.engine.Settings;
import ramify.io.Disk;

/**
 * A hash of all that a result depends on: the images' bytes, the cameras, the options, the model
 * and the release. Where the files lie does not count, so a capture that has moved keeps it.
 */
public final class Fingerprint {
  private Fingerprint() {}

  /** SHA-256, in hexadecimal. */
  public static String of(Capture capture, Settings base) {
    MessageDigest digest = sha256();
    Settings settings = capture.settings(base);
    digest.update(ModelJson.bytes(settings.model(), true));
    add(
        digest,
        List.of(
            String.valueOf(Fingerprint.class.getPackage().getImplementationVersion()),
            capture.id(),
            capture.rig(),
            settings.method(),
            settings.tracing(),
            settings.cameras(),
            settings.scale(),
            settings.up(),
            settings.stemDiameter(),
            settings.hanging(),
            settings.cutShort()));
    for (Shot shot : capture.shots()) {
      add(
          digest,
          List.of(
              shot.number(),
              shot.seconds(),
              shot.camera(),
              shot.stored(),
              shot.place(),
              shot.turnDegrees()));
      Stream.of(Optional.of(shot.image()), shot.mask(), shot.matte())
          .forEach(file -> digest.update(file.map(Fingerprint::content).orElse(new byte[1])));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** A frame that cannot be read is skipped by the reconstruction, so it is no error here. */
  private static byte[] content(Path file) {
    return Files.isRegularFile(file) && Files.isReadable(file) ? Disk.bytes(file) : new byte[0];
  }

  private static void add(MessageDigest digest, List<?> values) {
    digest.update(values.toString().getBytes(UTF_8));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
