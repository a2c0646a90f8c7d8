package ramify.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.format.Moment;
import ramify.io.BadInput;
import ramify.io.Disk;

/**
 * What a folder's captures are: which plant each shows, and when.
 *
 * @param entries by plant, and then in order of time. Their ids may not be unique yet
 * @param undated how many were left out for lack of a date
 */
record Layout(List<Entry> entries, int undated, String dateSource) {
  /** The summary names so many plants and dates. */
  private static final int NAMED = 12;

  /** An id keeps so many of its last characters. */
  private static final int LONGEST_ID = 80;

  private static final String SETTLE =
      "Put the date in its name, as in plant7_2026-03-02, or give \"plant\" and \"date\" in a"
          + " capture.json";

  /** Refuses names that can be read in two ways. */
  static Layout of(
      Path folder, List<Path> captures, Optional<DateOrder> order, Consumer<String> warn) {
    List<Source> all = captures.stream().map(path -> Source.of(folder, path, warn)).toList();
    Dating dating = new Dating(all, order);
    List<Source> dated = all.stream().filter(source -> dating.of(source).isPresent()).toList();
    if (dated.isEmpty()) {
      throw new BadInput(
          all.isEmpty()
              ? folder + " holds no capture: no folder of photographs, no video and no capture.json"
              : "nothing says when "
                  + all.get(0).path()
                  + " was taken, or any other capture. "
                  + SETTLE);
    }
    all.stream()
        .filter(source -> dating.of(source).isEmpty())
        .forEach(
            source -> warn.accept(source.path() + " is left out, for it has no date. " + SETTLE));
    Function<Source, Moment> moment = source -> dating.of(source).orElseThrow();
    Map<String, String> named =
        plants(dated.stream().filter(each -> each.declared().plant().isEmpty()).toList(), moment);
    List<Entry> entries = new ArrayList<>();
    for (Source source : dated) {
      String plant =
          source
              .declared()
              .plant()
              .orElseGet(() -> named.getOrDefault(source.name(), Disk.name(folder)));
      entries.add(
          new Entry(
              source.path(),
              source.name(),
              source.id().orElse(""),
              plant,
              moment.apply(source),
              source.declared().labels()));
    }
    entries.sort(
        Comparator.comparing((Entry entry) -> Disk.naturalKey(entry.plant()))
            .thenComparing(Entry::plant)
            .thenComparingDouble(entry -> entry.moment().day()));
    Layout layout = new Layout(entries, all.size() - dated.size(), dating.means());
    layout.oddities().forEach(warn);
    return layout;
  }

  /** A plant is named by as few of its path's last names as tell it from the others. */
  private static Map<String, String> plants(List<Source> sources, Function<Source, Moment> moment) {
    Function<Source, List<String>> names = withoutSessions(sources, moment);
    Set<List<String>> paths = sources.stream().map(names).collect(Collectors.toSet());
    Set<String> lasts = paths.stream().map(path -> end(path, 1)).collect(Collectors.toSet());
    int depth = paths.stream().mapToInt(List::size).max().orElse(0);
    // A last name that all share, such as "side", says nothing of the plant.
    int common =
        paths.size() > 1
                && lasts.size() == 1
                && lasts.stream().noneMatch(last -> last.matches(".*\\d.*"))
            ? 1
            : 0;
    int needed =
        IntStream.rangeClosed(1, depth)
            .filter(
                count ->
                    paths.stream().map(path -> end(path, count)).distinct().count() == paths.size())
            .findFirst()
            .orElse(depth);
    Map<String, String> plants = new HashMap<>();
    for (Source source : sources) {
      List<String> path = names.apply(source);
      if (path.size() > common) {
        plants.put(source.name(), end(path.subList(0, path.size() - common), needed - common));
      }
    }
    return plants;
  }

  private static String end(List<String> names, int count) {
    return String.join("_", names.subList(Math.max(0, names.size() - count), names.size()));
  }

  /**
   * Where paths hold no date, as in week1/A or A/first, one of their levels may stand for it. That
   * is the one whose names each go with one day.
   */
  private static Function<Source, List<String>> withoutSessions(
      List<Source> sources, Function<Source, Moment> moment) {
    List<Source> plain = sources.stream().filter(each -> each.dated().written().isEmpty()).toList();
    int depth = plain.stream().mapToInt(each -> each.dated().names().size()).min().orElse(0);
    Function<Source, Long> day = source -> (long) Math.floor(moment.apply(source).day());
    long days = plain.stream().map(day).distinct().count();
    List<Integer> sessions =
        IntStream.range(0, depth < 2 || days < 2 ? 0 : depth)
            .filter(
                level ->
                    plain.stream()
                        .collect(
                            Collectors.groupingBy(
                                each -> each.dated().names().get(level),
                                Collectors.mapping(day, Collectors.toSet())))
                        .values()
                        .stream()
                        .allMatch(own -> own.size() == 1))
            .boxed()
            .toList();
    if (depth >= 2 && days >= 2 && sessions.size() != 1) {
      throw new BadInput(
          "it is ambiguous which part of " + plain.get(0).name() + " names the plant. " + SETTLE);
    }
    return source -> {
      List<String> names = new ArrayList<>(source.dated().names());
      if (source.dated().written().isEmpty()) {
        sessions.forEach(level -> names.remove((int) level));
      }
      return names;
    };
  }

  Map<String, List<Entry>> byPlant() {
    return entries.stream()
        .collect(Collectors.groupingBy(Entry::plant, LinkedHashMap::new, Collectors.toList()));
  }

  /** What may be a slip in naming. */
  private List<String> oddities() {
    List<String> notes = new ArrayList<>();
    Map<String, String> spellings = new HashMap<>();
    byPlant()
        .forEach(
            (plant, dates) -> {
              String other = spellings.putIfAbsent(Design.key(plant), plant);
              if (other != null) {
                notes.add(
                    other
                        + " and "
                        + plant
                        + " are taken for two plants. If they are one, spell them alike");
              }
              for (int i = 1; i < dates.size(); i++) {
                if (dates.get(i).moment().equals(dates.get(i - 1).moment())) {
                  notes.add(
                      dates.get(i - 1).name()
                          + " and "
                          + dates.get(i).name()
                          + " are both taken for "
                          + plant
                          + " on "
                          + dates.get(i).moment().describe()
                          + ". If they are two plants, name them apart");
                }
              }
            });
    if (byPlant().size() == entries.size() && days().size() > 1) {
      notes.add(
          "no plant has more than one date, so no organ is followed. If that is wrong, give each"
              + " plant one name on all dates");
    }
    return notes;
  }

  private List<String> days() {
    return entries.stream()
        .map(Entry::moment)
        .sorted(Comparator.comparingDouble(Moment::day))
        .map(moment -> moment.describe().replaceFirst("T.*", ""))
        .distinct()
        .toList();
  }

  /** What was understood, in a few lines. */
  String describe() {
    Entry first = entries.get(0);
    return String.format(
        Locale.ROOT,
        "Found %s of %s on %s.%n  plants: %s%n  dates, from %s: %s%n  for"
            + " example, %s is %s on %s",
        count(entries.size(), "capture"),
        count(byPlant().size(), "plant"),
        count(days().size(), "date"),
        some(List.copyOf(byPlant().keySet())),
        dateSource,
        some(days()),
        first.path(),
        first.plant(),
        first.moment().describe());
  }

  private static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  private static String some(List<String> names) {
    return names.size() <= NAMED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, NAMED - 1)) + ", ... " + names.get(names.size() - 1);
  }

  /**
   * With ids that are unique and safe as folders' names. A capture keeps the id that it had, else
   * it takes its own, unless another has that too, else that of its plant and date.
   *
   * @param earlier the ids of results that are there, by their captures' names
   */
  Layout withIds(Map<String, String> earlier) {
    Function<String, String> folded = id -> id.toLowerCase(Locale.ROOT);
    Set<String> taken = new HashSet<>();
    entries.stream()
        .filter(entry -> earlier.containsKey(entry.name()))
        .forEach(entry -> taken.add(folded.apply(earlier.getOrDefault(entry.name(), ""))));
    Map<String, Long> claims =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> folded.apply(safe(entry.id())), Collectors.counting()));
    List<Entry> named = new ArrayList<>();
    for (Entry entry : entries) {
      String id = earlier.get(entry.name());
      if (id == null) {
        String own = safe(entry.id());
        String wanted =
            !own.isEmpty() && claims.getOrDefault(folded.apply(own), 0L) == 1
                ? own
                : safe(entry.plant() + "_" + entry.moment().describe().replace(":", ""));
        id = wanted;
        for (int number = 2; !taken.add(folded.apply(id)); number++) {
          id = wanted + "-" + number;
        }
      }
      named.add(entry.named(id));
    }
    return new Layout(named, undated, dateSource);
  }

  /** It cannot leave the results' folder, be hidden there, or be one of the tables. */
  private static String safe(String id) {
    String plain =
        id.replaceAll("[^\\p{L}\\p{N}._-]+", "_")
            .replaceFirst("^[._-]+", "")
            .replaceFirst("(?i)\\.(csv|html|json|earlier-\\d+|)$", "_$1");
    return plain.substring(Math.max(0, plain.length() - LONGEST_ID)).replaceFirst("^[._-]+", "");
  }
}
