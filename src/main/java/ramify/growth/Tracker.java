package ramify.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.growth.Placed.Pose;

/**
 * Links the parts of all dates into tracks, one for each organ, by coordinate ascent on the sum of
 * the tracks' scores. A move frees one date, or all from one on, and finds its pose and its links
 * again. Parts that have an organ keep it.
 */
final class Tracker {
  private static final int PASSES = 2;

  private final List<Observation> dates;
  private final Pose[] poses;
  private List<Track> tracks = new ArrayList<>();

  /** The observations are in order of time, and each has parts. */
  Tracker(List<Observation> dates) {
    this.dates = dates;
    poses = new Pose[dates.size()];
    List<Integer> waiting = new ArrayList<>(IntStream.range(0, dates.size()).boxed().toList());
    List<Integer> placed = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Integer next =
          waiting.stream()
              .min(
                  Comparator.comparing((Integer date) -> dates.get(date).organs().isEmpty())
                      .thenComparingDouble(date -> daysFrom(placed, date)))
              .orElseThrow();
      waiting.remove(next);
      placed.add(next);
      enter(next);
    }
    for (int pass = 0; pass < PASSES && dates.size() > 2; pass++) {
      for (int date = 0; date < dates.size(); date++) {
        if (!dates.get(date).isFollowed()) {
          move(date, date);
          if (date > 0 && date < dates.size() - 1) {
            move(date, dates.size() - 1);
          }
        }
      }
    }
  }

  private double daysFrom(List<Integer> placed, int date) {
    return placed.stream()
        .mapToDouble(other -> Math.abs(dates.get(other).day() - dates.get(date).day()))
        .min()
        .orElse(0);
  }

  private void enter(int date) {
    poses[date] = Pose.NONE;
    Placed.of(date, dates.get(date)).forEach(part -> tracks.add(track(List.of(part))));
    move(date, date);
  }

  private Track track(List<Placed> parts) {
    return new Track(
        parts,
        parts.stream()
            .mapToInt(each -> dates.get(each.date()).organOf(each.part().id()))
            .max()
            .orElse(0));
  }

  /** Cuts the tracks at both ends of a run of dates, and links them again. */
  private void move(int first, int last) {
    List<Track> inside = new ArrayList<>();
    List<Track> outside = new ArrayList<>();
    for (Track whole : tracks) {
      for (boolean in : new boolean[] {true, false}) {
        List<Placed> some =
            whole.parts().stream()
                .filter(part -> (part.date() >= first && part.date() <= last) == in)
                .toList();
        if (!some.isEmpty()) {
          (in ? inside : outside).add(track(some));
        }
      }
    }
    boolean toScale = dates.stream().allMatch(Observation::scaleKnown);
    Registration best = Registration.search(inside, outside, toScale);
    IntStream.rangeClosed(first, last).forEach(date -> poses[date] = poses[date].then(best.pose()));
    tracks = new ArrayList<>(best.tracks());
  }

  /** Takes a date's own frame to the one that all share. */
  Pose pose(int date) {
    return poses[date];
  }

  List<Track> tracks() {
    return tracks;
  }

  /** The observations with every part's organ. New ones are numbered as they appeared. */
  List<Observation> followed(IntSupplier newOrgan) {
    List<Map<Integer, Integer>> organs =
        Stream.<Map<Integer, Integer>>generate(HashMap::new).limit(dates.size()).toList();
    Comparator<Placed> order =
        Comparator.comparingInt(Placed::date)
            .thenComparing(each -> !each.part().isLeaf())
            .thenComparingDouble(each -> each.part().node().z())
            .thenComparingInt(each -> each.part().id());
    for (Track track :
        tracks.stream().sorted(Comparator.comparing(each -> each.parts().get(0), order)).toList()) {
      int organ = track.organ() > 0 ? track.organ() : newOrgan.getAsInt();
      track.parts().forEach(each -> organs.get(each.date()).put(each.part().id(), organ));
    }
    return IntStream.range(0, dates.size())
        .mapToObj(date -> dates.get(date).with(organs.get(date)))
        .toList();
  }
}
