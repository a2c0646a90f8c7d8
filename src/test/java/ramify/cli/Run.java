package ramify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.stream.Stream;
import ramify.testing.Fixtures;

/** One command, run in this process. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream outBytes = new ByteArrayOutputStream();
    ByteArrayOutputStream errBytes = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(outBytes, true, UTF_8));
      System.setErr(new PrintStream(errBytes, true, UTF_8));
      return new Run(
          Main.run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new)),
          outBytes.toString(UTF_8),
          errBytes.toString(UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Asserts the exit status, some words on standard error, and that there is no stack trace. */
  Run expect(int expected, String... words) {
    assertEquals(expected, status, err);
    Fixtures.assertContains(err, words);
    assertFalse(err.contains("\tat "), err);
    return this;
  }
}
