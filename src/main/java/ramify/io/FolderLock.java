package ramify.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second process out of a folder. The system lets go of it when the process dies. */
public final class FolderLock implements AutoCloseable {
  private final FileChannel channel;

  /**
   * Locks a file in the folder, and makes both. {@code other} says who else may hold it, and what
   * to do.
   */
  public FolderLock(Path file, String other) {
    Path data = Disk.folderOf(file);
    try {
      Files.createDirectories(data);
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        throw new OverlappingFileLockException();
      }
    } catch (OverlappingFileLockException e) {
      throw new BadInput(data + " is in use by " + other, e);
    } catch (IOException e) {
      throw new BadInput(data + " cannot be used as a data folder: " + e, e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
