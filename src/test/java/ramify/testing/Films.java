package ramify.testing;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Small videos. */
public final class Films {
  private Films() {}

  /** From a line of ffmpeg's arguments, none of which has a space. */
  public static Path make(Path file, String arguments) throws Exception {
    Tools.run(
        "ffmpeg",
        Stream.concat(Stream.of((arguments + " -preset ultrafast").split(" ")), Stream.of(file))
            .toArray());
    return file;
  }

  /** Of the fixture's photographs, with its index at the front. */
  public static Path ofFixture(Path file) throws Exception {
    Tools.run(
        "ffmpeg",
        "-framerate",
        2,
        "-i",
        Fixtures.folder().resolve("images/%03d.jpg"),
        "-c:v",
        "libx264",
        "-preset",
        "ultrafast",
        "-crf",
        14,
        "-movflags",
        "faststart",
        file);
    return file;
  }
}
