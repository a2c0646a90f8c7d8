package ramify.feed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import ramify.format.Capture;
import ramify.format.Shot;
import ramify.io.BadInput;
import ramify.io.Images;
import ramify.math.Units;
import ramify.simulation.Scenario;

/**
 * Plays a capture with the faults of a line.
 *
 * @param images gives a shot's image file
 */
public record Replay(
    Capture capture, Function<Shot, byte[]> images, Scenario.Line line, long seed) {
  /** A frame that is out of order comes at most this many places late. */
  private static final int MOST_DELAY = 3;

  /** Sends everything, and returns the count of frames sent. A speed of 0 makes no pauses. */
  public int play(Sender sender, double speed, Consumer<String> warn) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Shot> order = new ArrayList<>();
    List<Shot> taken =
        capture.shots().stream().sorted(Comparator.comparingInt(Shot::place)).toList();
    for (Shot shot : taken) {
      order.addAll(
          Collections.nCopies(
              random.nextDouble() < line.dropped()
                  ? 0
                  : random.nextDouble() < line.duplicates() ? 2 : 1,
              shot));
    }
    for (int i = 0; i < order.size(); i++) {
      if (random.nextDouble() < line.reordered()) {
        Collections.swap(order, i, Math.min(order.size() - 1, i + 1 + random.nextInt(MOST_DELAY)));
      }
    }
    sender.start(capture);
    int sent = 0;
    double now = taken.get(0).seconds();
    for (Shot shot : order) {
      if (speed > 0) {
        pause(
            Math.max(0, shot.seconds() - now)
                / speed
                * (1 + line.jitter() * (2 * random.nextDouble() - 1)));
      }
      now = Math.max(now, shot.seconds());
      try {
        byte[] image = images.apply(shot);
        Images.inspect(image, shot.image().toString());
        sender.frame(shot, image);
        sent++;
      } catch (BadInput e) {
        warn.accept("frame " + shot.number() + " is not sent: " + e.getMessage());
      }
    }
    sender.finish();
    return sent;
  }

  /** Sleeps. */
  public static void pause(double seconds) {
    try {
      Thread.sleep((long) Math.max(0, Units.MILLIS_PER_SECOND * seconds));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
