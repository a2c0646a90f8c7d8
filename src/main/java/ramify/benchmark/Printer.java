package ramify.benchmark;

import java.util.Locale;
import java.util.function.Consumer;

/** Takes a benchmark's lines. */
public record Printer(Consumer<String> lines) {
  @SuppressWarnings("AnnotateFormatMethod")
  void print(String format, Object... values) {
    lines.accept(String.format(Locale.ROOT, format, values));
  }
}
