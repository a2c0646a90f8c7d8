package ramify.gp;

/** A covariance function over inputs of any kind. */
@FunctionalInterface
public interface Kernel<X> {
  double covariance(X a, X b);

  default Kernel<X> plus(Kernel<X> other) {
    return (a, b) -> covariance(a, b) + other.covariance(a, b);
  }
}
