package ramify.service;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import ramify.io.BadInput;
import ramify.io.Failures;

/** Frees the disk of captures that have ended, the oldest first. Not thread-safe. */
public final class Retention {
  /**
   * What to keep. With neither bound, that is everything.
   *
   * @param bytes of all captures that have ended
   * @param imagesOnly whether to drop a capture's images and keep its result
   */
  public record Rule(Optional<Duration> age, OptionalLong bytes, boolean imagesOnly) {}

  private record Measured(Instant endedAt, long bytes, boolean spent) {}

  private final Rule rule;
  private final Store store;
  private final Catalogue catalogue;
  private final Consumer<String> log;
  private final Map<String, Measured> sizes = new HashMap<>();

  Retention(Rule rule, Store store, Catalogue catalogue, Consumer<String> log) {
    this.rule = rule;
    this.store = store;
    this.catalogue = catalogue;
    this.log = log;
  }

  /**
   * Drops what is over a bound now, unless Kafka has yet to take it. It waits until every capture
   * has been read, so that the oldest are known.
   */
  public void apply(Instant now) {
    store.completeDeletions(log);
    if ((rule.age().isEmpty() && rule.bytes().isEmpty()) || catalogue.nextUnread("").isPresent()) {
      return;
    }
    List<Catalogue.Entry> oldestFirst =
        catalogue.entries().stream()
            .sorted(Comparator.comparing(Catalogue.Entry::endedAt))
            .toList();
    sizes.keySet().removeIf(id -> catalogue.find(id).isEmpty());
    long over =
        oldestFirst.stream().mapToLong(entry -> measured(entry).bytes()).sum()
            - rule.bytes().orElse(Long.MAX_VALUE);
    for (Catalogue.Entry entry : oldestFirst) {
      boolean old = rule.age().filter(age -> entry.endedAt().plus(age).isBefore(now)).isPresent();
      if ((old || over > 0) && !measured(entry).spent()) {
        over -= drop(entry);
      }
    }
  }

  private Measured measured(Catalogue.Entry entry) {
    return sizes.compute(
        entry.status().id(),
        (id, known) ->
            known != null && known.endedAt().equals(entry.endedAt())
                ? known
                : new Measured(
                    entry.endedAt(),
                    rule.bytes().isPresent() ? store.at(id).bytes() : 0,
                    rule.imagesOnly()
                        && store.at(id).isTrimmed()
                        && store.at(id).images().isEmpty()));
  }

  /** Returns the bytes freed. */
  private long drop(Catalogue.Entry entry) {
    String id = entry.status().id();
    long before = measured(entry).bytes();
    return store.locked(
        id,
        () -> {
          if (catalogue.find(id).filter(entry.status()::equals).isEmpty()
              || store.outbox().has(id)) {
            return 0L;
          }
          try {
            if (rule.imagesOnly()) {
              store.at(id).trim();
            } else {
              catalogue.remove(id);
              store.delete(store.at(id));
            }
            log.accept(
                id
                    + (rule.imagesOnly() ? ": its images are dropped" : ": deleted")
                    + " by the rule of retention");
          } catch (BadInput | UncheckedIOException e) {
            log.accept(id + ": " + Failures.describe(e));
          }
          sizes.remove(id);
          return before - measured(entry).bytes();
        });
  }
}
