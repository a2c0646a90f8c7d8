package ramify.experiment;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import ramify.growth.OutlierDates;
import ramify.io.Disk;
import ramify.io.Failures;
import ramify.io.FolderLock;
import ramify.math.Parallel;
import ramify.math.Units;
import ramify.result.Verdict;

/** One run over an experiment's folder. It does only what is new or has changed. */
public final class Experiment {
  /**
   * What to run.
   *
   * @param afresh whether the organs are followed anew, and may change
   */
  public record Plan(
      Path folder,
      Path out,
      Optional<Path> design,
      Optional<DateOrder> dateOrder,
      boolean afresh) {}

  /** Takes what a run has to say. */
  public interface Listener {
    void say(String message);

    default void warn(String message) {
      say("warning: " + message);
    }

    default void progress(int done, int total, String note) {
      say(done + "/" + total + " " + note);
    }
  }

  /**
   * How a run went.
   *
   * @param grades how many captures have each; one with no result or no date has failed
   */
  public record Outcome(
      Map<Verdict.Grade, Integer> grades, Duration reconstructing, Duration following) {}

  private final Plan plan;
  private final Recipe recipe;
  private final Listener listener;
  private final Parallel parallel;
  private final Layout found;
  private final Design design;
  private final Map<String, String> failures = new ConcurrentHashMap<>();

  /** Reads the folder and the design, and says what it has understood. Nothing is written. */
  public Experiment(Plan plan, Recipe recipe, Listener listener) {
    this.plan = plan;
    this.recipe = recipe;
    this.listener = listener;
    parallel = new Parallel(job -> new Thread(job).start(), recipe.threads());
    found =
        Layout.of(
            plan.folder(),
            CaptureSearch.under(plan.folder(), plan.out(), listener::warn),
            plan.dateOrder(),
            listener::warn);
    listener.say(found.describe());
    design =
        plan.design()
            .map(file -> Design.read(file, found.byPlant().keySet(), listener::warn))
            .orElse(Design.NONE);
  }

  /** Brings the results, the tables and the page up to date. */
  public Outcome run() {
    FolderLock lock =
        new FolderLock(plan.out().resolve(".lock"), "another run. Wait for it to end");
    try (lock) {
      Results results = new Results(plan.out(), recipe, listener::warn);
      Layout layout = found.withIds(results.ids());
      long start = System.nanoTime();
      reconstruct(layout, results);
      correct(layout, results);
      long reconstructed = System.nanoTime();
      follow(layout, results);
      Duration following = Duration.ofNanos(System.nanoTime() - reconstructed);
      results.tidy();
      return new Outcome(
          publish(layout, results), Duration.ofNanos(reconstructed - start), following);
    }
  }

  private void reconstruct(Layout layout, Results results) {
    List<Entry> due =
        parallel
            .map(
                layout.entries(),
                entry -> Optional.of(entry).filter(each -> !results.isCurrent(each)))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    if (due.size() < layout.entries().size()) {
      listener.say(
          (layout.entries().size() - due.size())
              + " captures are done already, and "
              + due.size()
              + " are new or have changed");
    }
    long start = System.nanoTime();
    AtomicInteger done = new AtomicInteger();
    parallel.map(
        due,
        entry -> {
          String note = update(entry, results);
          int count = done.incrementAndGet();
          // Captures run side by side, so the first to end has had only its share of the threads.
          double spent = (System.nanoTime() - start) / Units.NANOS_PER_SECOND;
          double each = spent / Math.max(count, Math.min(due.size(), recipe.threads()));
          listener.progress(
              count,
              due.size(),
              entry.id() + ": " + note + "; " + left(each * (due.size() - count)));
          return entry;
        });
  }

  private String update(Entry entry, Results results) {
    try {
      return results.update(entry)
          ? results.summary(entry).orElseThrow().verdict().grade().label()
          : "unchanged";
    } catch (RuntimeException | OutOfMemoryError e) {
      fail(entry, e);
      return "no result";
    }
  }

  private void fail(Entry entry, Throwable cause) {
    failures.put(entry.id(), Failures.describe(cause));
    listener.warn(entry.id() + " has failed: " + Failures.describe(cause));
  }

  private static String left(double seconds) {
    Duration time = Duration.ofSeconds(Math.round(seconds));
    return time.toHours() > 0
        ? String.format(Locale.ROOT, "about %d h %d min left", time.toHours(), time.toMinutesPart())
        : time.toMinutes() > 1
            ? "about " + time.toMinutes() + " min left"
            : "about " + time.toSeconds() + " s left";
  }

  private List<Entry> withResults(List<Entry> entries) {
    return entries.stream().filter(entry -> !failures.containsKey(entry.id())).toList();
  }

  private void correct(Layout layout, Results results) {
    Set<String> ids = layout.entries().stream().map(Entry::id).collect(Collectors.toSet());
    long gone = results.ids().values().stream().filter(id -> !ids.contains(id)).count();
    if (gone > 0) {
      listener.warn(
          gone
              + " results in "
              + plan.out()
              + " no longer have a capture. They are kept, and left out of the tables");
    }
    PendingEdits edits = new PendingEdits(plan.out(), ids, results, recipe, listener::warn);
    parallel.map(
        withResults(layout.entries()),
        entry -> {
          try {
            if (edits.apply(entry)) {
              listener.say(entry.id() + ": its corrections are used");
            }
          } catch (RuntimeException e) {
            listener.warn(entry.id() + " could not be corrected: " + Failures.describe(e));
          }
          return entry;
        });
  }

  private void follow(Layout layout, Results results) {
    Following following = new Following(results, recipe, plan.afresh(), listener::say);
    parallel.map(
        layout.byPlant().values().stream()
            .map(this::withResults)
            .filter(dates -> !dates.isEmpty())
            .toList(),
        dates -> {
          try {
            following.update(dates);
          } catch (RuntimeException e) {
            dates.stream()
                .filter(entry -> !results.summary(entry).orElseThrow().observation().isFollowed())
                .forEach(entry -> fail(entry, e));
            listener.warn(dates.get(0).plant() + " could not be followed: " + Failures.describe(e));
          }
          return dates;
        });
  }

  private Map<Verdict.Grade, Integer> publish(Layout layout, Results results) {
    double dayZero =
        Math.floor(
            layout.entries().stream()
                .mapToDouble(entry -> entry.moment().iso().isEmpty() ? 0 : entry.moment().day())
                .min()
                .orElse(0));
    List<PlantRows> plants =
        parallel.map(
            List.copyOf(layout.byPlant().values()),
            entries ->
                new PlantRows(
                    entries.stream().map(entry -> dated(entry, results)).toList(), dayZero));
    List<Runnable> jobs = new ArrayList<>(new Tables(plants, listener::warn).jobs(plan.out()));
    jobs.add(() -> IndexPage.write(plan.out(), Disk.name(plan.folder()), plants));
    parallel.run(jobs);
    List<PlantRows.Dated> all = plants.stream().flatMap(plant -> plant.dates().stream()).toList();
    remark(all);
    Map<Verdict.Grade, Integer> grades =
        new EnumMap<>(Map.of(Verdict.Grade.FAILED, layout.undated()));
    all.forEach(date -> grades.merge(date.verdict().grade(), 1, Integer::sum));
    return grades;
  }

  private PlantRows.Dated dated(Entry entry, Results results) {
    Optional<Summary> summary =
        results.summary(entry).filter(each -> !failures.containsKey(entry.id()));
    return new PlantRows.Dated(
        entry,
        results.folder(entry),
        summary,
        summary
            .map(Summary::verdict)
            .orElseGet(
                () ->
                    Verdict.GOOD.and(
                        Verdict.Grade.FAILED, "error", failures.getOrDefault(entry.id(), ""))),
        design.of(entry));
  }

  private void remark(List<PlantRows.Dated> all) {
    all.stream()
        .filter(date -> OutlierDates.isOne(date.verdict()))
        .forEach(
            date ->
                listener.warn(
                    date.entry().name()
                        + " does not fit the other dates of "
                        + date.entry().plant()
                        + ". Were two pots swapped?"));
    long unscaled =
        all.stream()
            .flatMap(date -> date.summary().stream())
            .filter(
                summary ->
                    !summary.observation().scaleKnown() && !summary.observation().parts().isEmpty())
            .count();
    if (unscaled > 0) {
      listener.warn(
          unscaled
              + " of "
              + all.size()
              + " captures have no scale, and the unit none in the tables. Their sizes compare only"
              + " if the camera stood still. Give --pot-diameter or --distance");
    }
  }

  /** The page that a run writes. */
  public static Path page(Path out) {
    return out.resolve(IndexPage.FILE);
  }
}
