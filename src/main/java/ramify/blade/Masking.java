package ramify.blade;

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

  /** With silhouettes alone. */
  public Masking(ColourModel colours) {
    this(colours, new ConcurrentHashMap<>(), Ground.NONE, Relief.NONE);
  }

  private Masking(ColourModel colours, Map<ColourMap, Mask> made, Ground ground, Relief relief) {
    this.colours = colours;
    this.made = made;
    this.ground = ground;
    this.relief = relief;
  }

  public Masking on(Ground found) {
    return new Masking(colours, made, found, relief);
  }

  public Masking with(Relief measured) {
    return new Masking(colours, made, ground, measured);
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
