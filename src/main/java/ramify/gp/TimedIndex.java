package ramify.gp;

/** A place on a curve tree at a time in seconds. */
public record TimedIndex(PointIndex point, double time) {}
