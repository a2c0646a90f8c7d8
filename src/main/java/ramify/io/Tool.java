package ramify.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Another program, which does a job that no Java library does well.
 *
 * @param advice how to install it
 */
record Tool(String name, String advice) {
  static final Tool FFMPEG =
      new Tool("ffmpeg", "`apt install ffmpeg`, `brew install ffmpeg` or `winget install ffmpeg`");
  static final Tool HEIF =
      new Tool("heif-convert", "`apt install libheif-examples` or `brew install libheif`");

  /** Reads the program's standard output. */
  interface Reader {
    void read(InputStream output) throws IOException;
  }

  /**
   * Runs it on a file that messages call {@code subject}, and returns what it wrote to standard
   * error.
   */
  String run(String subject, Reader reader, Object... arguments) {
    try (Scratch scratch = new Scratch()) {
      Path log = scratch.folder().resolve("log");
      Process process =
          start(
              subject,
              new ProcessBuilder(
                      Stream.concat(Stream.of(name), Stream.of(arguments).map(String::valueOf))
                          .toList())
                  .redirectError(log.toFile()));
      try (InputStream output = process.getInputStream()) {
        process.getOutputStream().close();
        reader.read(output);
        output.transferTo(OutputStream.nullOutputStream());
        int status = process.onExit().join().exitValue();
        String said = Disk.text(Disk.bytes(log)).strip();
        if (said.contains("No space left on device")) {
          throw new IOException("the temporary folder is full");
        }
        if (status != 0) {
          throw new BadInput(
              subject
                  + " is truncated or damaged ("
                  + name
                  + ": "
                  + said.substring(said.lastIndexOf('\n') + 1)
                  + ")");
        }
        return said;
      } catch (IOException e) {
        throw new UncheckedIOException(name + " failed on " + subject + ": " + e.getMessage(), e);
      } finally {
        process.destroyForcibly();
      }
    }
  }

  private Process start(String subject, ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      throw new BadInput.Unreadable(
          subject
              + " needs the program "
              + name
              + ", which is not on the path. Install it with "
              + advice,
          e);
    }
  }
}
