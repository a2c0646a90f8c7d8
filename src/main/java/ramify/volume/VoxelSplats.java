package ramify.volume;

import java.util.BitSet;
import ramify.camera.Camera;
import ramify.mask.Mask;
import ramify.tree.Vec3;
import ramify.view.Projector;

/** Draws voxels into a view's cells, each as a square. */
final class VoxelSplats {
  /**
   * Half a square's side: this share of the voxel's, so that neighbours meet, and so many pixels.
   */
  private static final double HALF_SIDE = 0.6;

  private static final double SPARE_PX = 1;

  private final Projector at;
  private final Mask mask;

  /** A bit for each cell. {@link BitSet} would check its bounds for every row of every square. */
  private final long[] words;

  VoxelSplats(Camera camera, Mask mask) {
    at = new Projector(camera);
    this.mask = mask;
    words = new long[mask.columns() * mask.rows() / Long.SIZE + 1];
  }

  /** The cells that a volume covers. */
  BitSet of(Volume volume) {
    for (int voxel = 0; voxel < volume.size(); voxel++) {
      draw(volume.place(voxel), volume.side());
    }
    return BitSet.valueOf(words);
  }

  private void draw(Vec3 centre, double side) {
    if (at.project(centre)) {
      double half = HALF_SIDE * side * at.pixelsPerMm() + SPARE_PX;
      int left = mask.column(at.u() - half);
      int right = mask.column(at.u() + half);
      for (int row = mask.row(at.v() - half), last = mask.row(at.v() + half); row <= last; row++) {
        set(row * mask.columns() + left, row * mask.columns() + right);
      }
    }
  }

  private void set(int first, int last) {
    long bits = -1L << first;
    for (int word = first / Long.SIZE; word < last / Long.SIZE; word++) {
      words[word] |= bits;
      bits = -1L;
    }
    words[last / Long.SIZE] |= bits & (-1L >>> ~last);
  }
}
