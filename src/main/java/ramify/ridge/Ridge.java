package ramify.ridge;

/**
 * One sample of the centre of a line: a thin ridge of saliency, or a bar between two edges.
 *
 * @param tx with {@code ty}, the unit direction of the line, of either sign
 * @param widthPx with the blur of the lens and of the detector taken out
 * @param peak the saliency at the centre
 * @param nearDrop the lesser fall of the saliency to either side
 * @param farDrop the greater fall
 * @param roundness the curvature along the line over that across it: 0 for a line, 1 for a blob
 * @param signalToNoise the curvature across the line over that of the backdrop's noise
 * @param inner the strongest edge inside a bar, over the weaker of its own two; -1 for a thin ridge
 */
public record Ridge(
    double x,
    double y,
    double tx,
    double ty,
    double widthPx,
    double peak,
    double nearDrop,
    double farDrop,
    double roundness,
    double signalToNoise,
    double inner) {
  boolean isBar() {
    return inner >= 0;
  }
}
