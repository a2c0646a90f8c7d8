package ramify.inference;

import ramify.mask.ColourModel;

/**
 * What blades are held against: the colours that give any view's silhouette, the ground that may
 * hide part of it, and the surface that was measured inside it.
 */
public record Masking(ColourModel colours, Ground ground, Relief relief) {
  /** With silhouettes alone. */
  public Masking(ColourModel colours, Ground ground) {
    this(colours, ground, Relief.NONE);
  }
}
