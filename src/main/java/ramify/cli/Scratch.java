package ramify.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ramify.io.Disk;

/** A temporary folder that is deleted with all that it holds. */
record Scratch(Path folder) implements AutoCloseable {
  Scratch() {
    this(create());
  }

  private static Path create() {
    try {
      return Files.createTempDirectory("ramify");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    delete(folder);
  }

  private static void delete(Path path) {
    if (Files.isDirectory(path)) {
      Disk.list(path).forEach(Scratch::delete);
    }
    path.toFile().delete();
  }
}
