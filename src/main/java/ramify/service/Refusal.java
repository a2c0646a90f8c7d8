package ramify.service;

/** A request that is well formed, and cannot be granted. */
public final class Refusal extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Why. */
  public enum Kind {
    UNKNOWN,
    CONFLICT,
    BUSY
  }

  private final Kind kind;

  Refusal(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  static Refusal unknown(String id) {
    return new Refusal(Kind.UNKNOWN, "there is no capture " + id + ". Send its description first");
  }

  public Kind kind() {
    return kind;
  }
}
