package ramify.gp;

import java.util.List;

/** Kernels on curve trees whose samples are attached at their branch points. */
public final class BranchingKernels {
  private BranchingKernels() {}

  /**
   * The rooted recursive kernel: the sum, over the curves that both paths share, of the rooted
   * curve kernel where they leave that curve.
   */
  public static Kernel<PointIndex> rootedRecursive(Branching branching, CurveKernel curveKernel) {
    CurveKernel rooted = curveKernel.rooted();
    return (a, b) -> {
      List<PointIndex> p = branching.path(a);
      List<PointIndex> q = branching.path(b);
      double sum = 0;
      for (int i = 0, shared = shared(p, q); i < shared; i++) {
        sum += rooted.covariance(p.get(i).along(), q.get(i).along());
      }
      return sum;
    };
  }

  /**
   * The family with equal variance everywhere. Each curve is the given stationary process,
   * conditioned to start at its branch point. The covariance is that on the last shared curve,
   * times the correlation {@code k(0,t) / k(0,0)} along every later curve of either path.
   */
  public static Kernel<PointIndex> stationary(Branching branching, CurveKernel stationary) {
    double variance = stationary.covariance(0, 0);
    return (a, b) -> {
      List<PointIndex> p = branching.path(a);
      List<PointIndex> q = branching.path(b);
      int shared = shared(p, q);
      if (shared == 0) {
        return 0;
      }
      double product = stationary.covariance(p.get(shared - 1).along(), q.get(shared - 1).along());
      for (List<PointIndex> path : List.of(p, q)) {
        for (PointIndex leaving : path.subList(shared, path.size())) {
          product *= stationary.covariance(0, leaving.along()) / variance;
        }
      }
      return product;
    };
  }

  /** The product of a kernel on the tree with one in time. */
  public static Kernel<TimedIndex> temporal(Kernel<PointIndex> space, CurveKernel time) {
    return (a, b) -> time.covariance(a.time(), b.time()) * space.covariance(a.point(), b.point());
  }

  private static int shared(List<PointIndex> p, List<PointIndex> q) {
    int count = 0;
    while (count < p.size() && count < q.size() && p.get(count).curve() == q.get(count).curve()) {
      count++;
    }
    return count;
  }
}
