package ramify.exporter;

import java.util.List;
import ramify.io.Decimals;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;

/**
 * OpenAlea's multiscale tree graph: plants (P), made of axes (A), made of nodes (N) with
 * coordinates. A leaf (L) is an organ on a node, with its size and the place of its tip.
 */
final class Mtg {
  private static final String HEADER =
      """
      CODE:\tFORM-A

      CLASSES:
      SYMBOL\tSCALE\tDECOMPOSITION\tINDEXATION\tDEFINITION
      $\t0\tFREE\tFREE\tIMPLICIT
      P\t1\tCONNECTED\tFREE\tEXPLICIT
      A\t2\t<-LINEAR\tFREE\tEXPLICIT
      N\t3\tNONE\tFREE\tEXPLICIT
      L\t3\tNONE\tFREE\tEXPLICIT

      DESCRIPTION:
      LEFT\tRIGHT\tRELTYPE\tMAX
      A\tA\t+\t?
      N\tN\t<\t1
      N\tN,L\t+\t?

      FEATURES:
      NAME\tTYPE
      XX\tREAL
      YY\tREAL
      ZZ\tREAL
      TopDiameter\tREAL
      Length\tREAL
      Width\tREAL
      Area\tREAL

      MTG:
      """;

  private final StringBuilder text = new StringBuilder(HEADER);
  private final CurveTree tree;

  /** The entity code takes a column per branching order. */
  private final int columns;

  private Mtg(CurveTree tree) {
    this.tree = tree;
    columns =
        (tree.leaves().isEmpty() ? 1 : 2)
            + tree.curves().stream().mapToInt(tree::order).max().orElse(0);
  }

  static String write(CurveTree tree, String unit) {
    Mtg file = new Mtg(tree);
    file.text.insert(0, "# Ramify tree, " + unit + "\n");
    file.text
        .append("ENTITY-CODE")
        .append("\t".repeat(file.columns))
        .append("XX\tYY\tZZ\tTopDiameter\tLength\tWidth\tArea\n");
    for (Curve root : tree.children(Curve.NONE)) {
      file.line(0, "/P" + root.id(), "\t\t\t");
      file.axis(root, 0);
    }
    return file.text.toString();
  }

  private void axis(Curve curve, int order) {
    line(order, (curve.isRoot() ? "^/A" : "+A") + curve.id(), "\t\t\t");
    List<Curve> children = tree.children(curve.id());
    int first = curve.isRoot() || curve.points().size() == 1 ? 0 : 1;
    for (int i = first; i < curve.points().size(); i++) {
      line(
          order,
          (i == first ? "^/N" : "^<N") + i,
          Decimals.of(curve.points().get(i), '\t') + "\t" + Decimals.of(curve.diameterAt(i), 3));
      for (Leaf leaf : tree.leaves()) {
        if (leaf.parent() == curve.id() && Math.max(first, leaf.parentPoint()) == i) {
          line(
              order + 1,
              "+L" + leaf.id(),
              String.join(
                  "\t",
                  Decimals.of(leaf.midrib().get(leaf.midrib().size() - 1), '\t'),
                  "",
                  Decimals.of(leaf.lengthMm(), 3),
                  Decimals.of(leaf.widthMm(), 3),
                  Decimals.of(leaf.areaMm2(), 3)));
        }
      }
      for (Curve child : children) {
        if (Math.max(first, child.parentPoint()) == i) {
          axis(child, order + 1);
        }
      }
    }
  }

  private void line(int column, String code, String features) {
    text.append("\t".repeat(column))
        .append(code)
        .append("\t".repeat(columns - column))
        .append(features)
        .append('\n');
  }
}
