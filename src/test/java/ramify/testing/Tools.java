package ramify.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import ramify.io.Disk;

/** Programs from outside that some tests need. */
public final class Tools {
  private Tools() {}

  public static Optional<File> find(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(place -> new File(place, name))
        .filter(File::canExecute)
        .findFirst();
  }

  /** Skips the test where a program is missing, unless all tests must run. */
  public static File need(String name) {
    assumeTrue(
        System.getenv("RAMIFY_ALL_TESTS") != null || find(name).isPresent(),
        name + " is not installed");
    return find(name).orElseThrow();
  }

  /** What a program printed, if it succeeded. */
  public static Optional<String> attempt(Object... command) throws Exception {
    Process process =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return Optional.of(output).filter(any -> process.onExit().join().exitValue() == 0);
  }

  public static String run(String name, Object... arguments) throws Exception {
    return attempt(Stream.concat(Stream.of(need(name)), Stream.of(arguments)).toArray())
        .orElseThrow(() -> new AssertionError(name + " failed on " + List.of(arguments)));
  }

  /**
   * Writes a shell script in a program's place, and returns the environment that finds it first.
   */
  public static Map<String, String> standIn(Path folder, String program, String script) {
    need("sh");
    Path file = folder.resolve("bin").resolve(program);
    Disk.write(file, ("#!/bin/sh\n" + script + "\n").getBytes(UTF_8));
    assertTrue(file.toFile().setExecutable(true));
    return Map.of("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
  }

  /** Mounts a disk in memory, and returns what unmounts it. Only root may. */
  public static AutoCloseable smallDisk(Path folder, int megabytes) throws Exception {
    Files.createDirectories(folder);
    assumeTrue(
        find("mount").isPresent()
            && attempt("mount", "-t", "tmpfs", "-o", "size=" + megabytes + "m", "tmpfs", folder)
                .isPresent(),
        "only root may mount a small disk");
    return () -> run("umount", "-l", folder);
  }

  /** Fills a folder's disk but for some bytes, and returns the file that does it. */
  public static Path fill(Path folder, int spare) throws Exception {
    return Files.write(
        folder.resolve("ballast"), new byte[(int) folder.toFile().getUsableSpace() - spare]);
  }
}
