package ramify.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import ramify.actors.Tracking;
import ramify.format.TreeJson;
import ramify.growth.Gap;
import ramify.growth.Observation;
import ramify.growth.OutlierDates;
import ramify.growth.Series;
import ramify.io.BadInput;
import ramify.report.ResultFolder;
import ramify.result.Verdict;

/** Gives the results of each plant their organs, and seeks the leaves that a date has missed. */
final class Following {
  private final Results results;
  private final Recipe recipe;
  private final boolean afresh;
  private final Consumer<String> say;
  private final Map<String, List<Summary>> history;

  /** Organs that have been given are kept, unless they are to be followed {@code afresh}. */
  Following(Results results, Recipe recipe, boolean afresh, Consumer<String> say) {
    this.results = results;
    this.recipe = recipe;
    this.afresh = afresh;
    this.say = say;
    history =
        results.everySummary().stream()
            .collect(Collectors.groupingBy(summary -> summary.specimen().plant().orElse("")));
  }

  /** Tells a plant's dates from any other set of them. */
  static String stamp(List<Entry> dates) {
    return Stamp.of(
        dates.stream()
            .map(entry -> List.of(entry.id(), entry.moment(), entry.specimen()))
            .toList());
  }

  /** Of one plant's captures, each of which has a result. */
  void update(List<Entry> dates) {
    String stamp = stamp(dates);
    if (!afresh
        && dates.stream().allMatch(entry -> summary(entry).state().series().equals(stamp))) {
      return;
    }
    String name = formerName(dates);
    try (Tracking tracking = recipe.workers().track(earlier(dates, name))) {
      Series series = tracking.add(dates.stream().map(entry -> observation(entry, name)).toList());
      Map<String, List<Gap>> gaps = series.gapsByCapture();
      List<Observation> searched = new ArrayList<>();
      for (Entry entry : dates) {
        if (gaps.containsKey(entry.id()) && summary(entry).origin().edits() == 0) {
          searched.add(
              seek(
                  entry,
                  series.find(entry.id()).orElseThrow(),
                  gaps.getOrDefault(entry.id(), List.of())));
        }
      }
      Series last = searched.isEmpty() ? series : tracking.add(searched);
      dates.forEach(entry -> write(entry, last, stamp));
    }
  }

  /**
   * The name under which a plant's organs were given. That is its own, unless it has been renamed.
   */
  private String formerName(List<Entry> dates) {
    String own = dates.get(0).plant();
    List<String> names =
        dates.stream()
            .map(this::summary)
            .filter(each -> !each.observation().organs().isEmpty())
            .flatMap(each -> each.specimen().plant().stream())
            .toList();
    return names.isEmpty() || names.contains(own) ? own : names.get(0);
  }

  private Summary summary(Entry entry) {
    return results.summary(entry).orElseThrow();
  }

  /**
   * A capture that has been given to another plant brings no organs. A person's stay in any case.
   */
  private Observation observation(Entry entry, String name) {
    Summary summary = summary(entry);
    Observation observation = summary.observation().on(entry.moment().day());
    return summary.specimen().plant().equals(Optional.of(name))
            && (!afresh || summary.origin().edits() > 0)
        ? observation
        : observation.with(Map.of());
  }

  /** What was known of the captures that have been reconstructed again, and the numbers spent. */
  private Series earlier(List<Entry> dates, String name) {
    List<Summary> all = history.getOrDefault(name, List.of());
    Map<String, Observation> replaced = new HashMap<>();
    all.stream()
        .map(Summary::observation)
        .filter(old -> !afresh && !old.organs().isEmpty())
        .filter(
            old ->
                dates.stream()
                    .anyMatch(
                        entry ->
                            entry.id().equals(old.capture())
                                && observation(entry, name).organs().isEmpty()))
        .forEach(old -> replaced.put(old.capture(), old));
    return Series.of(
        List.copyOf(replaced.values()),
        all.stream().mapToInt(summary -> summary.state().lastOrgan()).max().orElse(0));
  }

  private Observation seek(Entry entry, Observation date, List<Gap> gaps) {
    try {
      TreeJson before =
          TreeJson.read(results.folder(entry).tree()).followed(entry.specimen(), date.organs());
      results
          .using(
              entry,
              capture ->
                  recipe
                      .workers()
                      .seek(capture, before.estimate(), gaps, recipe.settings())
                      .map(
                          found ->
                              results.store(entry, capture, before.with(found, before.origin()))))
          .ifPresent(
              after ->
                  say.accept(
                      entry.id()
                          + ": missed leaves that its other dates led to: "
                          + (after.estimate().tree().leaves().size()
                              - before.estimate().tree().leaves().size())));
      return summary(entry)
          .observation()
          .on(date.day())
          .with(date.organs())
          .havingSought(date.soughtWith(gaps));
    } catch (BadInput e) {
      say.accept(
          "warning: "
              + entry.id()
              + " cannot be searched for its missed leaves: "
              + e.getMessage());
      return date;
    }
  }

  private void write(Entry entry, Series series, String stamp) {
    Summary before = summary(entry);
    Observation date = series.find(entry.id()).orElseThrow();
    Verdict verdict =
        OutlierDates.judged(before.verdict(), series.strangers().contains(entry.id()));
    if (!date.organs().equals(before.observation().organs())
        || !verdict.equals(before.verdict())
        || !entry.specimen().equals(before.specimen())) {
      ResultFolder folder = results.folder(entry);
      TreeJson tree = TreeJson.read(folder.tree());
      folder.rewrite(
          tree.with(tree.estimate().judged(verdict), tree.origin().at(entry.path()))
              .followed(entry.specimen(), date.organs()));
    }
    Summary.State state = before.state();
    results.keep(
        entry,
        new Summary(
            new Summary.State(state.source(), state.inputs(), "", stamp, series.lastOrgan()),
            entry.specimen(),
            verdict,
            before.origin(),
            date,
            before.outlines()));
  }
}
