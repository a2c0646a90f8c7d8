package ramify.service;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ramify.result.Verdict;

/**
 * The captures that have ended, by id, with running totals. It starts with the folders' names
 * alone, and reads a status when it is asked for or when the background scan comes to it. So
 * start-up, a page and the totals do not wait for a season's captures. Thread-safe.
 */
final class Catalogue {
  /** A capture that has ended. */
  record Entry(Status status, Instant endedAt) {}

  private final NavigableMap<String, Entry> ended = new ConcurrentSkipListMap<>();
  private final NavigableSet<String> unread = new ConcurrentSkipListSet<>();
  private final Map<String, Long> totals = new HashMap<>();
  private final CompletableFuture<Void> listed = new CompletableFuture<>();

  /** Takes the names that are yet to be read. */
  void expect(List<String> names) {
    unread.addAll(names);
    totals("unread", names.size());
    listed.complete(null);
  }

  /** The first name after one that is yet to be read. */
  Optional<String> nextUnread(String after) {
    listed.join();
    return Optional.ofNullable(unread.higher(after));
  }

  void markRead(String id) {
    if (unread.remove(id)) {
      totals("unread", -1);
    }
  }

  /** The first name after one, read or not. */
  private Optional<String> next(String after) {
    // A name moves from the unread to the ended, so they are asked in that order.
    return Stream.concat(nextUnread(after).stream(), Stream.ofNullable(ended.higherKey(after)))
        .min(Comparator.naturalOrder());
  }

  /** What is found for the first names after one, of its own and of some others, in order. */
  List<Status> page(
      String after, int limit, List<String> others, Function<String, Optional<Status>> find) {
    NavigableSet<String> open = new TreeSet<>(others);
    Function<String, Optional<String>> next =
        id ->
            Stream.concat(next(id).stream(), Stream.ofNullable(open.higher(id)))
                .min(Comparator.naturalOrder());
    List<Status> page = new ArrayList<>();
    for (Optional<String> id = next.apply(after);
        id.isPresent() && page.size() < limit;
        id = next.apply(id.get())) {
      id.flatMap(find).ifPresent(page::add);
    }
    return page;
  }

  Optional<Status> find(String id) {
    return Optional.ofNullable(ended.get(id)).map(Entry::status);
  }

  Collection<Entry> entries() {
    return ended.values();
  }

  void put(Status status, Instant endedAt) {
    count(ended.put(status.id(), new Entry(status, endedAt)), -1);
    count(ended.get(status.id()), 1);
  }

  void remove(String id) {
    count(ended.remove(id), -1);
  }

  private void count(@Nullable Entry entry, int sign) {
    if (entry != null) {
      totals("state " + entry.status().state(), sign);
      totals("grade " + entry.status().verdict().grade().label(), sign);
      totals("frames", (long) sign * entry.status().framesReceived());
    }
  }

  private synchronized long totals(String key, long more) {
    return totals.merge(key, more, Long::sum);
  }

  long inState(String state) {
    return totals("state " + state, 0);
  }

  long ofGrade(Verdict.Grade grade) {
    return totals("grade " + grade.label(), 0);
  }

  long frames() {
    return totals("frames", 0);
  }

  long unread() {
    return totals("unread", 0);
  }
}
