package ramify.volume;

import java.util.List;
import ramify.blade.Ground;
import ramify.mask.ColourModel;
import ramify.mask.Mask;
import ramify.mask.ShadeImage;
import ramify.tree.CurveTree;

/**
 * The masks of a few views, from how their colours move. They are what a {@link Hull} starts from,
 * and cost a tenth of it.
 */
public final class RoughMasks {
  private final Views all;
  private final Views few;
  private final ColourCounts counts;
  private final ColourModel colours;
  private final List<Mask> masks;

  /** {@code stems} are the curves that were found from lines, if any. */
  public RoughMasks(Views views, CurveTree stems) {
    all = views;
    Views some = views.fewer();
    few = some;
    List<ShadeImage> images = some.map(view -> ShadeImage.of(some.evidence(view)));
    counts = new ColourCounts(some, images, stems);
    ColourModel moving = counts.byMotion();
    colours = moving;
    masks = some.map(view -> moving.mask(images.get(view), some.given(view)));
  }

  /** The views that have masks. */
  public Views views() {
    return few;
  }

  public List<Mask> masks() {
    return masks;
  }

  /** What has the plant's hue about its foot but is not in the masks, over what is. */
  public double leftOut(Ground ground) {
    return counts.leftOut(masks, ground);
  }

  /** The views that those few were chosen from. */
  Views all() {
    return all;
  }

  ColourCounts counts() {
    return counts;
  }

  ColourModel colours() {
    return colours;
  }
}
