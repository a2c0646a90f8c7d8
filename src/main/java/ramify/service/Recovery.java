package ramify.service;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.result.Estimate;

/**
 * Makes sense of a capture's folder as an earlier server has left it. Callers hold the capture's
 * lock.
 */
final class Recovery {
  private final Store store;
  private final Catalogue catalogue;
  private final CaptureLifecycle lifecycle;
  private final Consumer<String> log;

  Recovery(Store store, Catalogue catalogue, CaptureLifecycle lifecycle, Consumer<String> log) {
    this.store = store;
    this.catalogue = catalogue;
    this.lifecycle = lifecycle;
    this.log = log;
  }

  /** Lists a capture that has ended, takes up one that has not, or completes its deletion. */
  void read(Journal journal) {
    try {
      if (journal.isHalfDeleted()) {
        store.delete(journal);
      } else if (journal.exists()) {
        takeUp(journal);
      }
    } catch (BadInput | UncheckedIOException e) {
      log.accept(journal.id() + " cannot be resumed: " + e.getMessage());
      if (!Failures.mayPass(e)) {
        catalogue.put(
            Status.of(journal.id(), Status.FAILED, 0, Estimate.EMPTY, Failures.describe(e), 0),
            Instant.now());
      }
    }
  }

  private void takeUp(Journal journal) {
    boolean hasResult = Files.exists(journal.automatic().tree());
    Optional<Status> outcome = journal.outcome();
    if (outcome.isEmpty() && hasResult && !journal.hasImages()) {
      log.accept(journal.id() + " cannot be redone, since its images are gone. Its result is kept");
      outcome = Optional.of(journal.restoreStatus());
    }
    if (outcome.isPresent()) {
      catalogue.put(outcome.get(), journal.endedAt());
    } else if (journal.origin().equals(Registry.HTTP)) {
      lifecycle.resume(journal);
    } else if (hasResult && !store.outbox().has(journal.id())) {
      // Kafka has had its tree, so no record will come to end it.
      lifecycle.finish(lifecycle.resume(journal));
    }
  }
}
