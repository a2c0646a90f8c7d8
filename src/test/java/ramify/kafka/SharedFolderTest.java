package ramify.kafka;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Failures;
import ramify.io.Json;
import ramify.testing.Tools;

class SharedFolderTest {
  @TempDir private Path folder;

  private byte[] read(String path, int waitedSeconds) {
    return new SharedFolder(Optional.of(folder))
        .read(
            new Json(Json.tree(path), "the record", "image"),
            Instant.now().minusSeconds(waitedSeconds));
  }

  private boolean mayPass(String path, int waitedSeconds) {
    return Failures.mayPass(assertThrows(BadInput.class, () -> read(path, waitedSeconds)));
  }

  @Test
  void aPathThatLeadsNowhereIsRejectedAfterItsGrace() throws Exception {
    Disk.write(folder.resolve("a.jpg"), new byte[] {7});
    Files.createSymbolicLink(folder.resolve("loop"), folder.resolve("loop"));
    for (String path :
        List.of(
            "b.jpg",
            "b/c/0.jpg",
            "a.jpg/0.jpg",
            "a.jpg/b/0.jpg",
            "loop",
            "loop/0.jpg",
            "x".repeat(300))) {
      assertTrue(mayPass(path, 0), path);
      assertFalse(mayPass(path, 11), path);
    }
    assertArrayEquals(new byte[] {7}, read("a.jpg", 11));
  }

  @Test
  void aPipeIsNotOpened() throws Exception {
    Tools.run("mkfifo", folder.resolve("pipe.jpg"));
    assertFalse(mayPass("pipe.jpg", 0));
  }

  @Test
  void aShareThatIsNotMountedIsWaitedForHoweverLong() {
    assertTrue(mayPass("a.jpg", 100_000));
  }
}
