package ramify.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that is deleted with all that it holds. */
public record Scratch(Path folder) implements AutoCloseable {
  public Scratch() {
    this(create());
  }

  /** A folder that lasts as long as the program. */
  public static Path untilExit() {
    Scratch scratch = new Scratch();
    Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
    return scratch.folder();
  }

  private static Path create() {
    try {
      return Files.createTempDirectory("ramify");
    } catch (IOException e) {
      throw new UncheckedIOException("no temporary folder can be made: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    Disk.delete(folder);
  }
}
