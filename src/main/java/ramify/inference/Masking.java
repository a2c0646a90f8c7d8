package ramify.inference;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import ramify.camera.Camera;
import ramify.mask.ColourModel;
import ramify.mask.Mask;
import ramify.mask.ShadeImage;
import ramify.vision.ColourMap;
import ramify.vision.ViewEvidence;

/**
 * What blades are held against: the colours that give any view's silhouette, the ground that may
 * hide part of it, and the surface that was measured inside it. Thread-safe.
 */
public final class Masking {
  private final ColourModel colours;
  private final Map<ColourMap, Mask> made;
  private final Ground ground;
  private final Relief relief;
  private final boolean fine;

  /** With silhouettes alone. */
  public Masking(ColourModel colours) {
    this(colours, new ConcurrentHashMap<>(), Ground.NONE, Relief.NONE, false);
  }

  private Masking(
      ColourModel colours, Map<ColourMap, Mask> made, Ground ground, Relief relief, boolean fine) {
    this.fine = fine;
    this.colours = colours;
    this.made = made;
    this.ground = ground;
    this.relief = relief;
  }

  /** With what a hull has shown, which is a fine one or a quick one. */
  public Masking on(Ground found, boolean ofFineHull) {
    return new Masking(colours, made, found, relief, ofFineHull);
  }

  public Masking with(Relief measured) {
    return new Masking(colours, made, ground, measured, fine);
  }

  /**
   * Whether stalks are held to the masks too. They are guessed only in foliage so dense that its
   * surface was measured, and from a quick hull too roughly for the nearest outline to be their
   * own.
   */
  boolean holdsStalks() {
    return fine && relief.size() > 0;
  }

  /** A view's silhouette, which is made once. The camera is the one that was given. */
  public Mask mask(ViewEvidence evidence, Camera camera) {
    return made.computeIfAbsent(
        evidence.colours(), map -> colours.mask(ShadeImage.of(evidence), camera));
  }

  public Ground ground() {
    return ground;
  }

  public Relief relief() {
    return relief;
  }
}
