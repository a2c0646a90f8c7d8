package ramify.gp;

/** A covariance function of the arc length along one curve, or of time. */
@FunctionalInterface
public interface CurveKernel {
  double covariance(double s, double t);

  /**
   * A random initial slope plus an integrated Wiener process: {@code σL² s t + σs² (|s-t| m²/2 +
   * m³/3)}, {@code m = min(s, t)}.
   */
  static CurveKernel spline(double slopeVariance, double bendVariance) {
    return (s, t) -> {
      double m = Math.min(s, t);
      return slopeVariance * s * t + bendVariance * (Math.abs(s - t) * m * m / 2 + m * m * m / 3);
    };
  }

  /** Returns {@code σ² exp(-(s-t)² / 2ℓ²)}. */
  static CurveKernel squaredExponential(double variance, double length) {
    return (s, t) -> variance * Math.exp(-0.5 * (s - t) * (s - t) / (length * length));
  }

  /** Returns {@code exp(-|s-t| / ℓ)}. */
  static CurveKernel ornsteinUhlenbeck(double length) {
    return (s, t) -> Math.exp(-Math.abs(s - t) / length);
  }

  /** This kernel conditioned on {@code f(0) = 0}. A rooted kernel is returned as it is. */
  default CurveKernel rooted() {
    double atRoot = covariance(0, 0);
    return atRoot == 0
        ? this
        : (s, t) -> covariance(s, t) - covariance(s, 0) * covariance(0, t) / atRoot;
  }
}
