package ramify.vision;

import java.util.ArrayList;
import java.util.List;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.pixelmodel.PixelModel;
import ramify.ridge.Candidates;
import ramify.ridge.Ridge;
import ramify.tree.Vec3;

/**
 * Runs the pixel model along a photograph's chains, and keeps the runs that may be plant, as an
 * ideal lens would show them.
 */
final class Lines {
  /** Ridges with a smaller share of stem likelihood are dropped. */
  private static final double LEAST_SHARE = 0.12;

  /** Limbs serve to find cameras, where clutter costs more than a gap. */
  private static final double LEAST_LIMB_SHARE = 0.4;

  /**
   * A line that is plain to see keeps this share whatever the model says, for the model may never
   * have seen such an image. The other views decide.
   */
  private static final double PLAIN_SHARE = 0.55;

  /** The model judges every third sample; the others take their neighbours' verdict. */
  private static final int JUDGED_EVERY = 3;

  private final Photo photo;
  private final Lens lens;
  private final List<List<ViewEvidence.Sample>> stems = new ArrayList<>();
  private final List<List<ViewEvidence.Sample>> limbs = new ArrayList<>();

  Lines(Candidates candidates, Lens lens, PixelModel model, boolean withLimbs) {
    this.lens = lens;
    photo = candidates.photo();
    for (List<Ridge> chain : candidates.chains()) {
      double[] stem = new double[(chain.size() + JUDGED_EVERY - 1) / JUDGED_EVERY];
      double[] limb = new double[stem.length];
      for (int k = 0; k < stem.length; k++) {
        int index = Math.min(chain.size() - 1, k * JUDGED_EVERY + 1);
        PixelModel.Shares shares = model.judge(candidates.features(chain, index));
        stem[k] = Math.max(candidates.isPlain(chain, index) ? PLAIN_SHARE : 0, shares.stem());
        limb[k] = Math.max(stem[k], shares.limb());
      }
      keep(chain, stem, LEAST_SHARE, stems);
      if (withLimbs) {
        keep(chain, limb, LEAST_LIMB_SHARE, limbs);
      }
    }
  }

  List<List<ViewEvidence.Sample>> stems() {
    return List.copyOf(stems);
  }

  List<List<ViewEvidence.Sample>> limbs() {
    return List.copyOf(limbs);
  }

  private void keep(
      List<Ridge> chain, double[] shares, double least, List<List<ViewEvidence.Sample>> into) {
    List<ViewEvidence.Sample> run = new ArrayList<>();
    for (int i = 0; i <= chain.size(); i++) {
      int k = i / JUDGED_EVERY;
      double share =
          i == chain.size()
              ? 0
              : (shares[Math.max(0, k - 1)]
                      + shares[k]
                      + shares[Math.min(shares.length - 1, k + 1)])
                  / 3;
      if (share >= least) {
        run.add(sample(chain, i, share));
      } else {
        if (run.size() > 2) {
          into.add(List.copyOf(run));
        }
        run.clear();
      }
    }
  }

  private ViewEvidence.Sample sample(List<Ridge> chain, int index, double share) {
    Ridge ridge = chain.get(index);
    Ridge before = chain.get(Math.max(0, index - 2));
    Ridge after = chain.get(Math.min(chain.size() - 1, index + 2));
    // The chord steadies the ridge's own direction, and gives it a sign.
    double dx = after.x() - before.x();
    double dy = after.y() - before.y();
    double own = Math.copySign(Numbers.length(dx, dy), dx * ridge.tx() + dy * ridge.ty());
    Vec3 at = lens.ray(new Pixel(ridge.x(), ridge.y()));
    Vec3 ahead =
        lens.ray(new Pixel(ridge.x() + dx + own * ridge.tx(), ridge.y() + dy + own * ridge.ty()));
    Vec3 direction =
        new Vec3(lens.fx() * (ahead.x() - at.x()), lens.fy() * (ahead.y() - at.y()), 0).unit();
    Vec3 colour = photo.colour(ridge.x(), ridge.y());
    return new ViewEvidence.Sample(
        (float) (lens.fx() * at.x() + lens.cx()),
        (float) (lens.fy() * at.y() + lens.cy()),
        (float) direction.x(),
        (float) direction.y(),
        (float) ridge.widthPx(),
        (float) share,
        (int) colour.x() << Short.SIZE | (int) colour.y() << Byte.SIZE | (int) colour.z());
  }
}
