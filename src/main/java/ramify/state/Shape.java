package ramify.state;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import ramify.math.Numbers;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * The resting tree's current mean. Immutable, so views can read it while the posterior moves on.
 *
 * @param detail each node's covariance, given the sway and the cameras
 */
public record Shape(
    Skeleton skeleton, Basis basis, Vec3[] positions, Vec3[] slopes, Mat3[] detail) {
  /** A point may slide by this share of the distance to its neighbours. */
  private static final double ANCHOR = 0.5;

  public static Shape of(Skeleton skeleton, Basis basis) {
    int size = skeleton.size();
    Vec3[] positions = new Vec3[size];
    Vec3[] slopes = new Vec3[size];
    Mat3[] detail = new Mat3[size];
    Arrays.setAll(positions, skeleton::position);
    Arrays.setAll(slopes, skeleton::slope);
    Arrays.fill(detail, Mat3.ZERO);
    return new Shape(skeleton, basis, positions, slopes, detail);
  }

  public int size() {
    return positions.length;
  }

  /** Where a node is when the modes have the given coefficients. */
  public Vec3 at(int node, double[] sway) {
    return positions[node].plus(basis.move(node, sway));
  }

  /** The same for any node, where most will be asked for. */
  public IntFunction<Vec3> posed(double[] sway) {
    double[] moves = basis.moves(sway);
    return node -> positions[node].plus(Vec3.at(moves, 3 * node));
  }

  /** This shape moved by a combination of all the basis functions. */
  public Shape plus(double[] coefficients) {
    Vec3[] moves = new Vec3[size()];
    Vec3[] moved = new Vec3[size()];
    Vec3[] turned = new Vec3[size()];
    double[] all = basis.moves(coefficients);
    Arrays.setAll(moves, i -> Vec3.at(all, 3 * i));
    for (int i = 0; i < moved.length; i++) {
      moved[i] = positions[i].plus(moves[i]);
      turned[i] =
          slopes[i].plus(
              1 / skeleton.span(i), moves[skeleton.next(i)].minus(moves[skeleton.previous(i)]));
    }
    return new Shape(skeleton, basis, moved, turned, detail);
  }

  /** This shape with other means of its leaves. A base that is a curve's point stays with it. */
  public Shape with(List<Leaf> leaves) {
    Vec3[] moved = positions.clone();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      int[] nodes = skeleton.nodesOfLeaf(leaf);
      for (int i = 0; i < nodes.length; i++) {
        moved[nodes[i]] =
            nodes[i] < skeleton.stemNodes() ? moved[nodes[i]] : leaves.get(leaf).midrib().get(i);
      }
    }
    return new Shape(skeleton.with(leaves), basis, moved, slopes, detail);
  }

  /** By how much a node's position differs from what its edge predicts. */
  public double positionGap(int node, int axis) {
    Skeleton.Edge edge = skeleton.edge(node);
    int parent = skeleton.parent(node);
    return edge.positionGap(
            positions[node].get(axis), positions[parent].get(axis), slopes[parent].get(axis))
        - edge.length() * edge.heading().get(axis);
  }

  /** The same for its slope. */
  public double slopeGap(int node, int axis) {
    Skeleton.Edge edge = skeleton.edge(node);
    return edge.slopeGap(slopes[node].get(axis), slopes[skeleton.parent(node)].get(axis))
        - edge.heading().get(axis);
  }

  /** The precision that holds each point along its curve, where images say nothing. */
  public Mat3[] anchors() {
    Mat3[] anchors = new Mat3[size()];
    Arrays.setAll(
        anchors,
        i -> Mat3.outer(slopes[i], slopes[i]).times(1 / Numbers.square(ANCHOR * skeleton.span(i))));
    return anchors;
  }
}
