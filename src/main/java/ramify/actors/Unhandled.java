package ramify.actors;

/** Akka drops a message that has no handler. Here it fails its capture instead. */
final class Unhandled {
  private Unhandled() {}

  static IllegalStateException of(Object message) {
    return new IllegalStateException(
        "no handler for the message " + message.getClass().getSimpleName());
  }
}
