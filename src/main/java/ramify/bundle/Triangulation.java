package ramify.bundle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import ramify.features.LineFeatures;
import ramify.features.LineFeatures.Mark;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.tree.Vec3;

/**
 * Makes tracks afresh from the views placed so far: a mark's depth is where its ray meets lines of
 * one direction in the other views.
 */
public final class Triangulation {
  private static final int SEEDS = 480;
  private static final int MOST_SOURCES = 8;
  private static final int MOST_ASKED = 9;

  /**
   * A ray is searched this far to either side of the origin, in steps that move it this far in the
   * view most to the side.
   */
  private static final double RANGE = 0.36 * LineFeatures.DIAGONAL;

  private static final double STEP = 3;

  /**
   * The share of the asked views that must see a track, and of those that may be missed in a row at
   * first.
   */
  private static final double LEAST_SEEN = 0.6;

  /** A depth is ambiguous if one this many steps away does as well. */
  private static final int APART = 6;

  /** Views that part by a smaller sine are searched as if they parted by this. */
  private static final double LEAST_SINE = 0.1;

  /** One end is tried for so many other marks. */
  private static final int MARKS_PER_END = 4;

  /** A depth does as well if its score is less than this below. */
  private static final double AS_WELL = 0.3;

  /** Shrinks the slope that a view asks for when it can hardly see it. */
  private static final double SHRINKAGE = 0.003;

  private final PoseProjector source;
  private final List<PoseProjector> sights = new ArrayList<>();
  private final List<LineFeatures> viewLines = new ArrayList<>();
  private final double step;
  private final int[] buffer = new int[LineFeatures.MOST_NEAR];

  private Triangulation(CameraLayout layout, int view) {
    source = layout.sight(view);
    ToDoubleFunction<Integer> angle =
        other -> layout.sight(other).forward().angle(source.forward());
    List<Integer> others =
        layout.placed().stream()
            .filter(other -> other != view)
            .sorted(Comparator.comparingDouble(angle))
            .toList();
    for (int other : Numbers.spread(others, MOST_ASKED)) {
      sights.add(layout.sight(other));
      viewLines.add(layout.lines(other));
    }
    step =
        STEP
            / Math.max(
                LEAST_SINE,
                sights.stream()
                    .mapToDouble(sight -> sight.forward().cross(source.forward()).norm())
                    .max()
                    .orElse(0));
  }

  /** The tracks, and the share of the marks tried that gave one. */
  public record Result(List<Track> tracks, double found) {}

  public static Result of(CameraLayout layout, Parallel parallel) {
    List<Integer> sources = Numbers.spread(layout.placed(), MOST_SOURCES);
    List<List<Optional<Track>>> tried =
        parallel.map(
            sources,
            view -> {
              Triangulation search = new Triangulation(layout, view);
              List<Mark> marks = layout.lines(view).marks();
              int count = SEEDS / sources.size();
              return Stream.concat(
                      Numbers.spread(
                          marks.stream().filter(Mark::end).toList(), count / MARKS_PER_END)
                          .stream(),
                      Numbers.spread(marks.stream().filter(mark -> !mark.end()).toList(), count)
                          .stream())
                  .map(search::track)
                  .toList();
            });
    List<Track> tracks = tried.stream().flatMap(List::stream).flatMap(Optional::stream).toList();
    return new Result(tracks, tracks.size() / (1.0 + tried.stream().mapToInt(List::size).sum()));
  }

  private Optional<Track> track(Mark mark) {
    Vec3 origin = source.point(mark.x(), mark.y(), 0);
    Vec3 ray = source.point(mark.x(), mark.y(), step).minus(origin);
    Vec3 along = source.point(mark.x() + mark.tx(), mark.y() + mark.ty(), 0).minus(origin).unit();
    int needed = (int) Math.max(Math.min(2, sights.size()), Math.ceil(LEAST_SEEN * sights.size()));
    int reach = (int) (RANGE / step);
    double[] scores = new double[2 * reach + 1];
    Track[] tracks = new Track[scores.length];
    int best = 0;
    for (int k = 0; k < scores.length; k++) {
      Vec3 place = origin.plus(k - reach, ray);
      if (isNearLines(place, needed)) {
        tracks[k] = new Track(place, direction(place, ray, along), mark.end());
        scores[k] = score(tracks[k], needed);
        best = scores[k] > scores[best] ? k : best;
      }
    }
    for (int k = 0; k < scores.length; k++) {
      if (Math.abs(k - best) > APART && scores[k] > scores[best] - AS_WELL) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(tracks[best]);
  }

  private boolean isNearLines(Vec3 place, int needed) {
    int missed = 0;
    for (int i = 0; i < sights.size() && missed <= sights.size() - needed; i++) {
      PoseProjector at = sights.get(i).project(place);
      missed += viewLines.get(i).isNearLine(at.u(), at.v()) ? 0 : 1;
    }
    return missed <= sights.size() - needed;
  }

  /**
   * It lies in the plane of the mark's line, at the median of the slopes that the other views ask
   * for.
   */
  private Vec3 direction(Vec3 place, Vec3 ray, Vec3 along) {
    Vec3 away = ray.unit();
    double[] slopes = new double[sights.size()];
    int count = 0;
    for (int i = 0; i < sights.size(); i++) {
      PoseProjector at = sights.get(i).project(place);
      Mark seen = viewLines.get(i).nearest(at.u(), at.v(), 0, 0, STEP + 1, false, buffer);
      if (seen != null) {
        Vec3 normal = at.gradient(-seen.ty(), seen.tx());
        slopes[count++] =
            -normal.dot(along) * normal.dot(away) / (Numbers.square(normal.dot(away)) + SHRINKAGE);
      }
    }
    return along.plus(Numbers.quantile(slopes, count, 0.5), away).unit();
  }

  private double score(Track track, int needed) {
    double score = 0;
    int seen = 0;
    for (int i = 0; i < sights.size(); i++) {
      List<Track.Sighting> sightings =
          track.seenIn(i, sights.get(i), viewLines.get(i), STEP + 1, buffer);
      seen += sightings.isEmpty() ? 0 : 1;
      for (Track.Sighting sighting : sightings) {
        score += Numbers.closeness(sighting.residual(sights.get(i)) / sighting.sigma());
      }
    }
    return seen < needed ? 0 : score;
  }
}
