package ramify.exporter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import ramify.io.Decimals;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A tree as closed tubes, and its leaves as open sheets after them. Trees with the same curves and
 * point counts give the same triangles.
 *
 * @param curves the id of each vertex's curve or leaf
 * @param stemVertices how many of the vertices belong to tubes
 * @param triangles three vertex numbers each, anticlockwise seen from outside
 */
record Mesh(
    List<Vec3> vertices,
    List<Vec3> normals,
    List<Integer> curves,
    int stemVertices,
    List<int[]> triangles) {
  private static final int SIDES = 8;

  /** A side that is nearer the tangent than this sine is chosen afresh. */
  private static final double LEAST_SINE = 0.1;

  static Mesh of(CurveTree tree) {
    return of(tree, tree);
  }

  /** The tubes of a resting tree, moved to another pose of it. */
  static Mesh of(CurveTree rest, CurveTree pose) {
    Mesh mesh =
        new Mesh(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            SIDES * rest.points().size(),
            new ArrayList<>());
    rest.curves().forEach(curve -> mesh.addTube(curve, pose.curve(curve.id()).points()));
    (pose.leaves().size() == rest.leaves().size() ? pose : rest).leaves().forEach(mesh::addSheet);
    return mesh;
  }

  private void addSheet(Leaf leaf) {
    List<Vec3> rib = leaf.midrib();
    for (int i = 0; i < rib.size(); i++) {
      int inner = Numbers.clamp(i, Math.min(1, rib.size() - 2), rib.size() - 2);
      Vec3 normal =
          rib.get(inner + 1)
              .minus(rib.get(inner))
              .cross(leaf.left().get(inner).minus(leaf.right().get(inner)))
              .unit();
      int here = vertices.size();
      for (List<Vec3> line : List.of(rib, leaf.left(), leaf.right())) {
        vertices.add(line.get(i));
        normals.add(normal);
        curves.add(leaf.id());
      }
      if (i > 0) {
        Collections.addAll(
            triangles,
            new int[] {here - 3, here, here + 1},
            new int[] {here - 3, here + 1, here - 2},
            new int[] {here - 3, here + 2, here},
            new int[] {here - 3, here - 1, here + 2});
      }
    }
  }

  private void addTube(Curve curve, List<Vec3> centres) {
    List<Vec3> points = curve.points();
    int first = vertices.size();
    Vec3 side = Vec3.ZERO;
    for (int i = 0; i < points.size(); i++) {
      Vec3 tangent =
          points
              .get(Math.min(i + 1, points.size() - 1))
              .minus(points.get(Math.max(0, i - 1)))
              .unit();
      side =
          side.across(tangent).norm() < LEAST_SINE
              ? tangent.perpendicular()
              : side.across(tangent).unit();
      for (int k = 0; k < SIDES; k++) {
        Vec3 normal = Mat3.rotation(tangent.times(2 * Math.PI * k / SIDES)).times(side);
        int here = vertices.size();
        int next = here - k + (k + 1) % SIDES;
        vertices.add(centres.get(i).plus(curve.diameterAt(i) / 2, normal));
        normals.add(normal);
        curves.add(curve.id());
        if (i > 0) {
          Collections.addAll(
              triangles,
              new int[] {here - SIDES, next - SIDES, next},
              new int[] {here - SIDES, next, here});
        }
      }
    }
    for (int k = 2, last = vertices.size() - SIDES; k < SIDES; k++) {
      Collections.addAll(
          triangles,
          new int[] {first, first + k, first + k - 1},
          new int[] {last, last + k - 1, last + k});
    }
  }

  String ply(String unit) {
    StringBuilder text =
        new StringBuilder(
            "ply\nformat ascii 1.0\ncomment Ramify tree, "
                + unit
                + "\nelement vertex "
                + vertices.size()
                + "\n");
    Stream.of("x", "y", "z", "nx", "ny", "nz")
        .forEach(name -> text.append("property float ").append(name).append('\n'));
    text.append("property int curve\nelement face ")
        .append(triangles.size())
        .append("\nproperty list uchar int vertex_indices\nend_header\n");
    for (int i = 0; i < vertices.size(); i++) {
      text.append(Decimals.of(vertices.get(i), ' '))
          .append(' ')
          .append(Decimals.of(normals.get(i), ' '))
          .append(' ')
          .append(curves.get(i))
          .append('\n');
    }
    triangles.forEach(
        t ->
            text.append("3 ")
                .append(t[0])
                .append(' ')
                .append(t[1])
                .append(' ')
                .append(t[2])
                .append('\n'));
    return text.toString();
  }

  /** With a group for each curve and each leaf. */
  String obj(String unit) {
    StringBuilder text = new StringBuilder("# Ramify tree, " + unit + "\n");
    vertices.forEach(vertex -> text.append("v ").append(Decimals.of(vertex, ' ')).append('\n'));
    Integer group = null;
    for (int[] t : triangles) {
      if (!curves.get(t[0]).equals(group)) {
        group = curves.get(t[0]);
        text.append(t[0] < stemVertices ? "g curve_" : "g leaf_").append(group).append('\n');
      }
      text.append("f ")
          .append(t[0] + 1)
          .append(' ')
          .append(t[1] + 1)
          .append(' ')
          .append(t[2] + 1)
          .append('\n');
    }
    return text.toString();
  }
}
