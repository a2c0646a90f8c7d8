package ramify.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import ramify.io.BadInput;
import ramify.io.Decimals;
import ramify.io.Disk;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/** SWC, the format of neuron tracings: a line per point, with its radius and its parent. */
public final class Swc {

  /** The numbers in a row: id, type, x, y, z, radius and parent. */
  private static final int COLUMNS = 7;

  private record Node(Vec3 position, double radius, List<Node> next) {}

  private Swc() {}

  /** Writes each curve's points in a run, and a branch point once. */
  public static String write(CurveTree tree, String unit) {
    StringBuilder text =
        new StringBuilder("# Ramify tree, " + unit + ": id type x y z radius parent\n");
    Map<Integer, int[]> numbers = new HashMap<>();
    int count = 0;
    for (Curve curve : tree.curves()) {
      int[] own = new int[curve.points().size()];
      int[] parent = numbers.get(curve.parent());
      own[0] = parent == null ? 0 : parent[curve.parentPoint()];
      for (int i = curve.isRoot() ? 0 : 1; i < own.length; i++) {
        own[i] = ++count;
        text.append(count)
            .append(" 0 ")
            .append(Decimals.of(curve.points().get(i), ' '))
            .append(' ')
            .append(Decimals.of(curve.diameterAt(i) / 2, Decimals.OF_MM))
            .append(' ')
            .append(i == 0 ? -1 : own[i - 1])
            .append('\n');
      }
      numbers.put(curve.id(), own);
    }
    return text.toString();
  }

  /** SWC has no parts, so at a fork a curve goes on with the point that is listed first. */
  static CurveTree read(Path file) {
    Map<Long, Node> nodes = new LinkedHashMap<>();
    Map<Long, Long> parents = new LinkedHashMap<>();
    List<String> lines = Disk.text(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("#.*", "").strip();
      try {
        double[] v =
            line.isEmpty()
                ? new double[0]
                : Pattern.compile("[\\s,]+")
                    .splitAsStream(line)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        if (v.length > 0
            && (v.length != COLUMNS
                || !Arrays.stream(v).allMatch(Double::isFinite)
                || nodes.put((long) v[0], new Node(Vec3.at(v, 2), v[5], new ArrayList<>()))
                    != null)) {
          throw new NumberFormatException();
        }
        if (v.length > 0) {
          parents.put((long) v[0], (long) v[6]);
        }
      } catch (NumberFormatException e) {
        throw new BadInput(
            file
                + ": line "
                + (i + 1)
                + " must be seven numbers, with a new id: id type x y z radius parent",
            e);
      }
    }
    List<Node> roots = new ArrayList<>();
    parents.forEach(
        (id, parent) -> {
          Node above = nodes.get(parent);
          if (above == null && parent > 0) {
            throw new BadInput(
                file + ": point " + id + " has the parent " + parent + ", which is not listed");
          }
          (above == null ? roots : above.next()).add(nodes.get(id));
        });
    List<Curve> curves = new ArrayList<>();
    roots.forEach(root -> follow(new ArrayList<>(List.of(root)), Curve.NONE, Curve.NONE, curves));
    if (curves.stream().mapToInt(curve -> curve.points().size() - 1).sum() + roots.size()
        != nodes.size()) {
      throw new BadInput(file + ": some points are their own ancestors");
    }
    return new CurveTree(curves);
  }

  private static void follow(List<Node> run, int parent, int parentPoint, List<Curve> curves) {
    int first = run.size() - 1;
    while (!run.get(run.size() - 1).next().isEmpty()) {
      run.add(run.get(run.size() - 1).next().get(0));
    }
    int id = curves.size() + 1;
    curves.add(
        new Curve(
            id,
            parent,
            parentPoint,
            run.stream().map(Node::position).toList(),
            List.of(),
            run.stream().map(node -> 2 * node.radius()).toList(),
            1));
    for (int i = first; i < run.size(); i++) {
      for (int k = 1; k < run.get(i).next().size(); k++) {
        follow(new ArrayList<>(List.of(run.get(i), run.get(i).next().get(k))), id, i, curves);
      }
    }
  }
}
