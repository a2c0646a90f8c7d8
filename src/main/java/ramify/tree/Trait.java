package ramify.tree;

import java.util.Locale;

/** What is measured on each curve, in the order of traits.csv. */
public enum Trait {
  LENGTH_MM,
  DIAMETER_MM,
  POSITION_ON_PARENT_MM,
  /** From the sibling below, along the parent. */
  INTERNODE_MM,
  BRANCH_ANGLE_DEG,
  /** From the sibling below: 0 to 360, anticlockwise seen from the parent's tip. */
  DIVERGENCE_DEG,
  MEAN_CURVATURE_PER_MM,
  /** The root mean square distance of the tip from its mean place. */
  SWAY_MM;

  /** The name of its column. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
