package ramify.actors;

import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import ramify.engine.Frame;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.SampleRange;

/**
 * A frame that is ready to be read. It is small, so that any number can wait.
 *
 * @param name of its image, for messages
 * @param loader decodes it, or throws a {@link BadInput} that says why it must be skipped
 */
public record Arrival(int number, String name, Supplier<Frame> loader) {
  /** A frame that is in memory already. */
  public static Arrival of(Frame frame) {
    // The view's actor keeps its arrival, so the frame is handed over and not kept.
    return new Arrival(
        frame.number(), "frame " + frame.number(), new ArrayDeque<>(List.of(frame))::pop);
  }

  /** All shots of a capture share one range, and are made to arrive in their order. */
  static Arrival of(Shot shot, Rig rig, SampleRange range) {
    range.expect(shot.image());
    return new Arrival(shot.number(), Disk.name(shot.image()), () -> load(shot, rig, range));
  }

  /** What may pass, such as a decoder that was killed, gets a second try. */
  private static Frame load(Shot shot, Rig rig, SampleRange range) {
    try {
      return shot.load(rig, range);
    } catch (BadInput.Unreadable e) {
      return shot.load(rig, range);
    }
  }

  /** What is listed as skipped, for a reason that is known already. */
  public static Arrival unusable(int number, String name, String reason) {
    return new Arrival(
        number,
        name,
        () -> {
          throw new BadInput(reason);
        });
  }

  /**
   * This arrival, where a file that cannot be read just now fails the capture, so that it is tried
   * again, and does not cost the frame.
   */
  public Arrival insisting() {
    return new Arrival(
        number,
        name,
        () -> {
          try {
            return loader.get();
          } catch (BadInput.Unreadable e) {
            throw new CompletionException(e);
          }
        });
  }
}
