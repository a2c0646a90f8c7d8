package ramify.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ramify.cli.Main;
import ramify.io.Disk;

/** The program in a process of its own, so that it can be killed. */
public final class Program implements AutoCloseable {
  private final Process process;
  private final Path log;

  public Program(Path scratch, Object... arguments) throws IOException {
    this(Main.class, scratch, arguments);
  }

  public Program(Class<?> main, Path scratch, Object... arguments) throws IOException {
    this(Map.of(), main, scratch, arguments);
  }

  /** With further variables in its environment. */
  public Program(Map<String, String> variables, Class<?> main, Path scratch, Object... arguments)
      throws IOException {
    log = Files.createTempFile(scratch, "log", ".txt");
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(java, Stream.of(arguments).map(String::valueOf)).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(variables);
    process = builder.start();
  }

  public String output() {
    return Disk.text(Disk.bytes(log));
  }

  /** Waits for a line of output, and returns its pattern's first group. */
  public String awaitOutput(String pattern) throws Exception {
    Fixtures.await(
        pattern, () -> !process.isAlive() || Pattern.compile(pattern).matcher(output()).find());
    Matcher found = Pattern.compile(pattern).matcher(output());
    assertTrue(found.find(), this::output);
    return found.group(found.groupCount());
  }

  public Http server() throws Exception {
    return new Http(awaitOutput("Serving on (\\S+)\\s"));
  }

  /** As Ctrl-C does; returns the exit status. */
  public int interrupt() throws InterruptedException {
    process.destroy();
    return status();
  }

  public int status() throws InterruptedException {
    return process.waitFor();
  }

  /** As kill -9 does. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
