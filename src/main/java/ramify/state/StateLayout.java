package ramify.state;

import java.util.Arrays;
import ramify.tree.Vec3;

/**
 * The filter's state: {@code [sway; turn; shift]} of one view, then {@code [rest; zoom; axis]},
 * which all views share. "Rest" moves the resting tree within the basis.
 *
 * <p>A view sees only sums of the two halves, so its factor has the shorter coordinates {@code
 * [basis coefficients; turn; shift; zoom]}.
 */
public final class StateLayout {
  private static final int POSE = 6;

  private final int sway;
  private final int rest;
  private final int[] seenAs;

  public StateLayout(Basis basis) {
    sway = basis.modes();
    rest = basis.size();
    seenAs = new int[local() + rest + 1];
    Arrays.setAll(
        seenAs,
        i -> i < local() ? rest - sway + i : i < local() + rest ? i - local() : rest + POSE);
  }

  static int factorSize(Basis basis) {
    return basis.size() + POSE + 1;
  }

  public int local() {
    return sway + POSE;
  }

  public int shared() {
    return rest + 1 + TableAxis.STATES;
  }

  public int modes() {
    return sway;
  }

  public int restSize() {
    return rest;
  }

  /** One value for every entry of a view's half. */
  public double[] perLocal(double forSway, double forTurn, double forShift, double forDepth) {
    double[] values = new double[local()];
    Arrays.setAll(values, i -> i < sway ? forSway : i < sway + 3 ? forTurn : forShift);
    values[sway + POSE - 1] = forDepth;
    return values;
  }

  /** A view's half of a state. */
  public ViewState read(ViewState view, double[] state) {
    return view.at(Arrays.copyOf(state, sway), Vec3.at(state, sway), Vec3.at(state, sway + 3));
  }

  /** A row of a factor, with these entries for the camera's turn and shift. */
  double[] ofCamera(Vec3 turn, Vec3 shift) {
    double[] row = new double[local() + shared() + 1];
    for (int axis = 0; axis < 3; axis++) {
      row[sway + axis] = turn.get(axis);
      row[sway + 3 + axis] = shift.get(axis);
    }
    return row;
  }

  public double[] rest(double[] state) {
    return Arrays.copyOfRange(state, local(), local() + rest);
  }

  public SharedCorrection common(double[] state, double distance) {
    return new SharedCorrection(state[local() + rest], distance);
  }

  /**
   * A view's sites as precision and information on the state, given the point that they were
   * linearised at.
   */
  public double[][] factor(ViewState view, double[] restNow, SharedCorrection common) {
    int size = local() + shared();
    double[][] out = new double[size][size + 1];
    double[][] factor = view.sites().factor();
    if (!view.isUsed() || factor.length == 0) {
      return out;
    }
    double[] now = Arrays.copyOf(restNow, factor.length);
    for (int i = 0; i < sway; i++) {
      now[seenAs[i]] += view.sway()[i];
    }
    for (int axis = 0; axis < 3; axis++) {
      now[rest + axis] = view.turn().get(axis);
      now[rest + 3 + axis] = view.shift().get(axis);
    }
    now[rest + POSE] = common.zoom();

    for (int i = 0; i < seenAs.length; i++) {
      int a = seenAs[i];
      out[i][size] = factor[a][now.length];
      for (int b = 0; b < now.length; b++) {
        out[i][size] += symmetric(factor, a, b) * now[b];
      }
      for (int j = i; j < seenAs.length; j++) {
        out[i][j] = symmetric(factor, a, seenAs[j]);
      }
    }
    return out;
  }

  /** The covariance of the basis coefficients that a view sees, from that of the state. */
  public double[][] coefficientCovariance(double[][] state) {
    double[][] out = new double[rest][rest];
    for (int i = 0; i < seenAs.length; i++) {
      for (int j = 0; seenAs[i] < rest && j < seenAs.length; j++) {
        if (seenAs[j] < rest) {
          out[seenAs[i]][seenAs[j]] += state[i][j];
        }
      }
    }
    return out;
  }

  private static double symmetric(double[][] upper, int a, int b) {
    return a <= b ? upper[a][b] : upper[b][a];
  }
}
