package ramify.gp;

/** A place on a curve tree: a curve's id, and the arc length from its base. */
public record PointIndex(int curve, double along) {}
