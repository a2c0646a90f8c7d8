package ramify.math;

/** Factors between units. */
public final class Units {
  public static final double NANOS_PER_SECOND = 1e9;
  public static final double MILLIS_PER_SECOND = 1000;
  public static final int SECONDS_PER_HOUR = 3600;
  public static final int SECONDS_PER_DAY = 24 * SECONDS_PER_HOUR;
  public static final double MM_PER_METRE = 1000;
  public static final double MM_PER_INCH = 25.4;
  public static final int PERCENT = 100;
  public static final int MEGA = 1_000_000;
  public static final double KIB = 1 << 10;
  public static final int MIB = 1 << 20;
  public static final int GIB = 1 << 30;

  private Units() {}
}
