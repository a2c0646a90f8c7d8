package ramify.io;

/** Input that the user can put right. The message says what is wrong, where, and what to do. */
public class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }

  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }

  /** Input that may be sound, and could not be read this time. A server tries it again. */
  public static final class Unreadable extends BadInput {
    private static final long serialVersionUID = 1;

    public Unreadable(String message) {
      super(message);
    }

    public Unreadable(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Input that is over one of the stated limits. */
  public static final class TooLarge extends BadInput {
    private static final long serialVersionUID = 1;

    public TooLarge(String message) {
      super(message);
    }
  }
}
