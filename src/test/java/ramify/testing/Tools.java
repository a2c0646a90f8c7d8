package ramify.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
}
