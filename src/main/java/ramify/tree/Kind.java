package ramify.tree;

import java.util.Locale;

/** What a curve is, botanically. */
public enum Kind {
  STEM,
  /** Of a leaf, up to its blade. */
  STALK,
  /** With its own stalk. */
  FRUIT,
  ROOT;

  /** Its name in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
