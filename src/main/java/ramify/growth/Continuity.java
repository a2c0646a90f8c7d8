package ramify.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.growth.Placed.Pose;
import ramify.math.Numbers;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/** Where a plant's tracks are broken: at dates that show another plant, and at missed leaves. */
final class Continuity {
  /**
   * Two dates show one plant if the earlier's organs have this mean log likelihood ratio with the
   * later's, and no more than the second less than the plant's dates usually have.
   */
  private static final double FITS = 0.75;

  private static final double WORSE = 2.25;

  /** An organ that is gone counts as this. */
  private static final double GONE = -2;

  /** A date is held against so many before it. */
  private static final int REACH = 3;

  private final List<Observation> dates;
  private final Tracker tracker;
  private final int[] groups;
  private final int own;

  Continuity(List<Observation> dates, Tracker tracker) {
    this.dates = dates;
    this.tracker = tracker;
    groups = IntStream.range(0, dates.size()).toArray();
    double least =
        Math.max(
            FITS,
            Numbers.median(
                    IntStream.range(1, groups.length).boxed().toList(), date -> fit(date - 1, date))
                - WORSE);
    for (int later = 1; later < groups.length; later++) {
      for (int earlier = later - 1; earlier >= Math.max(0, later - REACH); earlier--) {
        if (groups[later] == later && fit(earlier, later) > least) {
          groups[later] = groups[earlier];
        }
      }
    }
    own =
        IntStream.of(groups)
            .boxed()
            .max(
                Comparator.comparingLong(
                    group -> IntStream.of(groups).filter(each -> each == group).count()))
            .orElse(0);
  }

  /** The mean is by size. */
  private double fit(int earlier, int later) {
    double sum = 0;
    double weights = Numbers.TINY;
    for (Track track : tracker.tracks()) {
      List<Placed> pair =
          track.parts().stream()
              .filter(part -> part.date() == earlier || part.date() == later)
              .toList();
      if (!pair.isEmpty()
          && pair.get(0).date() == earlier
          && !pair.get(0).part().kind().equals(Kind.STALK.label())) {
        double weight = pair.get(0).size();
        weights += weight;
        sum +=
            weight
                * (pair.size() < 2
                    ? GONE
                    : Math.max(GONE, Affinity.of(pair.get(0), pair.get(1)) - Affinity.LASTS));
      }
    }
    return sum / weights;
  }

  /** The captures outside the largest group of dates that fit each other. */
  Set<String> strangers() {
    return IntStream.range(0, groups.length)
        .filter(date -> groups[date] != own)
        .mapToObj(date -> dates.get(date).capture())
        .collect(Collectors.toSet());
  }

  List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    for (Track track : tracker.tracks()) {
      List<Placed> parts =
          track.parts().stream().filter(part -> groups[part.date()] == own).toList();
      for (int i = 1; track.isLeaf() && i < parts.size(); i++) {
        Placed before = parts.get(i - 1);
        int organ = dates.get(before.date()).organOf(before.part().id());
        for (int date = before.date() + 1; date < parts.get(i).date(); date++) {
          if (groups[date] == own && !dates.get(date).sought().contains(organ)) {
            gaps.add(between(before, parts.get(i), date, organ));
          }
        }
      }
    }
    return gaps;
  }

  private Gap between(Placed before, Placed after, int date, int organ) {
    double share =
        (dates.get(date).day() - before.day()) / (after.day() - before.day() + Numbers.TINY);
    Pose back = tracker.pose(date).inverse();
    List<Vec3> midrib =
        IntStream.range(0, Part.POINTS)
            .mapToObj(i -> before.part().axis().get(i).towards(after.part().axis().get(i), share))
            .map(back.map()::times)
            .toList();
    double area =
        Math.pow(before.part().area().value(), 1 - share)
            * Math.pow(after.part().area().value(), share);
    return new Gap(dates.get(date).capture(), organ, midrib, area * back.scale() * back.scale());
  }
}
