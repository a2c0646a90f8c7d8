package ramify.service;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import ramify.format.TreeJson;
import ramify.growth.Gap;
import ramify.growth.Observation;
import ramify.growth.OutlierDates;
import ramify.growth.Series;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.result.Estimate;
import ramify.result.Verdict;

/**
 * Keeps the stored results in line with their plants' later dates, in the background. It seeks the
 * leaves that those show to have been missed, and doubts a result that no longer fits.
 */
public final class ResultUpdater implements AutoCloseable {
  private final Store store;
  private final Catalogue catalogue;
  private final Registry.Setup setup;
  private final Plants plants;
  private final Function<String, Optional<Status>> find;
  private final Map<String, Series> waiting = new ConcurrentHashMap<>();
  private final List<Consumer<Status>> listeners = new CopyOnWriteArrayList<>();
  private final ExecutorService thread = Executors.newSingleThreadExecutor();

  /** {@code find} reads a capture that the catalogue has not come to yet. */
  ResultUpdater(
      Store store,
      Catalogue catalogue,
      Registry.Setup setup,
      Function<String, Optional<Status>> find) {
    this.find = find;
    this.store = store;
    this.catalogue = catalogue;
    this.setup = setup;
    plants = new Plants(store.plants(), setup.workers(), this::plan);
  }

  public Plants plants() {
    return plants;
  }

  /** Takes a capture that a person is about to delete out of its plant's dates. */
  public void forget(String id) {
    plantOf(id).ifPresent(plant -> plants.forget(plant, id));
  }

  /** None if the capture is not here, or its journal is damaged. */
  private Optional<String> plantOf(String id) {
    try {
      return store.header(store.at(id)).specimen().plant();
    } catch (BadInput.Unreadable e) {
      throw e;
    } catch (BadInput e) {
      return Optional.empty();
    }
  }

  /** Tells a listener of each result that has been changed, until the returned action is run. */
  public Runnable listen(Consumer<Status> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  private void plan(String plant, Series series) {
    try {
      if (waiting.put(plant, series) == null) {
        thread.execute(
            () ->
                Optional.ofNullable(waiting.remove(plant))
                    .ifPresent(latest -> review(plant, latest)));
      }
    } catch (RejectedExecutionException closed) {
      waiting.remove(plant);
    }
  }

  private void review(String plant, Series series) {
    for (Observation date : series.dates()) {
      String id = date.capture();
      try {
        // The lock waits for a capture that is being stored.
        Optional<Status> status = store.locked(id, () -> find.apply(id).filter(Status::hasEnded));
        if (status.isPresent()
            && !waiting.containsKey(plant)
            && !thread.isShutdown()
            && isOf(plant, id)) {
          store.locking(id, () -> judge(plant, id));
          seek(plant, date, series.gapsByCapture().getOrDefault(id, List.of()));
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        setup.log().accept(id + " cannot be held against its other dates: " + Failures.describe(e));
      }
    }
  }

  /** Another worker's capture may have the id of one here. */
  private boolean isOf(String plant, String id) {
    return plantOf(id).equals(Optional.of(plant));
  }

  private void judge(String plant, String id) {
    boolean stranger = plants.read(plant).series().strangers().contains(id);
    Optional<Status> status =
        catalogue.find(id).filter(now -> OutlierDates.isOne(now.verdict()) != stranger);
    if (status.isPresent()) {
      Journal journal = store.existing(id);
      TreeJson stored = TreeJson.read(journal.results().tree());
      Verdict verdict = OutlierDates.judged(stored.estimate().verdict(), stranger);
      journal.results().rewrite(stored.with(stored.estimate().judged(verdict), stored.origin()));
      changed(journal, journal.restoreStatus());
    }
  }

  private void seek(String plant, Observation date, List<Gap> gaps) {
    String id = date.capture();
    Journal journal = store.at(id);
    Optional<Status> status = catalogue.find(id);
    if (gaps.isEmpty() || !journal.hasImages() || Files.exists(journal.edits())) {
      return;
    }
    TreeJson before = TreeJson.read(journal.automatic().tree());
    Optional<Estimate> found =
        setup.workers().seek(store.capture(journal), before.estimate(), gaps, setup.settings());
    Set<Integer> sought = date.soughtWith(gaps);
    store.locking(
        id,
        () -> {
          if (status.isEmpty()
              || !catalogue.find(id).equals(status)
              || plants.read(plant).series().find(id).isEmpty()) {
            return;
          }
          Observation now =
              found
                  .map(more -> Observation.of(id, date.day(), more).with(before.organs()))
                  .orElse(date);
          TreeJson result =
              plants.follow(
                  before.with(found.orElse(before.estimate()), before.origin()),
                  now.havingSought(sought));
          if (found.isPresent()) {
            Status old = status.get();
            changed(
                journal,
                journal.end(
                    Status.of(
                        id, old.state(), old.framesReceived(), result.estimate(), old.error(), 0),
                    result));
          }
        });
  }

  private void changed(Journal journal, Status status) {
    catalogue.put(status, journal.endedAt());
    listeners.forEach(listener -> listener.accept(status));
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
