package ramify.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.format.Moment;
import ramify.io.BadInput;

/** Gives each capture its date: from capture.json, else from its path, else from its camera. */
final class Dating {

  /** A message names so many examples. */
  private static final int EXAMPLES = 8;

  private final Map<String, Moment> moments = new HashMap<>();
  private final TreeSet<String> means = new TreeSet<>();

  /** Refuses dates that can be read in two ways, unless an order is given. */
  Dating(List<Source> sources, Optional<DateOrder> given) {
    sources.forEach(source -> note(source, source.declared().date(), "capture.json"));
    List<DatedName> unsure =
        undated(sources).stream()
            .map(Source::dated)
            .filter(name -> name.orders().size() > 1)
            .toList();
    DateOrder order = order(unsure, given);
    for (Source source : undated(sources)) {
      DatedName name = source.dated();
      if (name.hasDate()) {
        note(
            source,
            name.read(name.orders().size() > 1 ? order : name.orders().get(0)),
            "the names");
      }
    }
    List<Source> rest = undated(sources);
    // The user's own count of days goes before a camera's clock, unless real dates stand beside it.
    if (moments.isEmpty() && rest.stream().anyMatch(each -> each.dated().dayNumber().isPresent())) {
      rest.forEach(source -> note(source, source.dated().dayNumber(), "the days' numbers"));
    } else {
      rest.forEach(source -> note(source, source.taken(), "the cameras' clocks"));
    }
  }

  private List<Source> undated(List<Source> sources) {
    return sources.stream().filter(source -> of(source).isEmpty()).toList();
  }

  private void note(Source source, Optional<Moment> moment, String from) {
    moment.ifPresent(
        when -> {
          moments.put(source.name(), when);
          means.add(from);
        });
  }

  private static DateOrder order(List<DatedName> names, Optional<DateOrder> given) {
    List<DateOrder> possible =
        given
            .map(Stream::of)
            .orElseGet(() -> Stream.of(DateOrder.values()))
            .filter(order -> names.stream().allMatch(name -> allows(name, order)))
            .toList();
    if (possible.isEmpty()) {
      throw new BadInput(
          "the dates in the names fit "
              + given.map(order -> "no --date-order " + word(order)).orElse("no one order")
              + ": "
              + names.stream().map(DatedName::written).distinct().limit(EXAMPLES).toList()
              + ". Write them as 2026-03-02");
    }
    for (DatedName name : names) {
      if (possible.stream().map(name::read).distinct().count() > 1) {
        throw new BadInput(
            "the date "
                + name.written()
                + " is ambiguous. Settle it with "
                + possible.stream()
                    .map(
                        each ->
                            "--date-order "
                                + word(each)
                                + " for "
                                + name.read(each).orElseThrow().iso())
                    .collect(Collectors.joining(", or ")));
      }
    }
    return possible.get(0);
  }

  private static boolean allows(DatedName name, DateOrder order) {
    return name.orders().contains(order) && name.read(order).isPresent();
  }

  private static String word(DateOrder order) {
    return order.name().toLowerCase(Locale.ROOT);
  }

  Optional<Moment> of(Source source) {
    return Optional.ofNullable(moments.get(source.name()));
  }

  /** Where the dates came from. */
  String means() {
    return String.join(" and ", means);
  }
}
