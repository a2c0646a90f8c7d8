package ramify.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A temporary folder that is deleted with all that it holds. */
public record Scratch(Path folder) implements AutoCloseable {
  private static final Set<Path> LASTING = ConcurrentHashMap.newKeySet();

  public Scratch() {
    this(create());
  }

  /** A folder that lasts as long as the program, unless it is released. */
  public static Path untilExit() {
    Scratch scratch = new Scratch();
    Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
    LASTING.add(scratch.folder());
    return scratch.folder();
  }

  /** Deletes the lasting folder that a file is in. Any other file is left alone. */
  public static void release(Path file) {
    if (LASTING.remove(Disk.folderOf(file))) {
      Disk.delete(Disk.folderOf(file));
    }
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
