package ramify.feed;

import ramify.format.Capture;
import ramify.format.Shot;

/** Where a replayed capture goes. Each call returns when the target has what was sent. */
public interface Sender extends AutoCloseable {
  void start(Capture capture);

  void frame(Shot shot, byte[] image);

  void finish();

  @Override
  default void close() {}
}
