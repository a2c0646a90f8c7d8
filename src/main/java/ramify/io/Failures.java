package ramify.io;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import ramify.result.Estimate;

/** What to tell a user of a failure. */
public final class Failures {
  private Failures() {}

  /** One line, with no stack trace. */
  public static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null
        && (failure instanceof CompletionException || failure instanceof ExecutionException)) {
      return describe(cause);
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory. Give Java more, as in RAMIFY_JAVA_OPTS=-Xmx4g";
    }
    boolean worded =
        failure instanceof BadInput
            || failure instanceof UncheckedIOException
            || failure instanceof IllegalStateException;
    return worded ? String.valueOf(failure.getMessage()) : failure.toString();
  }

  /**
   * Whether a failure is the machine's and may pass, so that the same work is worth trying again.
   */
  public static boolean mayPass(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof OutOfMemoryError
        || failure instanceof UncheckedIOException
        || failure instanceof BadInput.Unreadable
        || (cause != null && mayPass(cause));
  }

  /** Why there is nothing to judge, if not one frame could be read. */
  public static Optional<String> ofUnusable(Estimate estimate) {
    return estimate.framesUsed() > 0
            || estimate.verdict().reasons().stream()
                .anyMatch(reason -> reason.code().equals("no-cameras"))
        ? Optional.empty()
        : Optional.of(
            "no frame could be used"
                + estimate.skipped().stream()
                    .findFirst()
                    .map(skipped -> ". The first: " + skipped.reason())
                    .orElse(""));
  }
}
