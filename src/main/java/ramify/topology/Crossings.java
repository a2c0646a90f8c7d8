package ramify.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import ramify.strand.Bead;
import ramify.strand.Strand;
import ramify.tree.Vec3;

/**
 * Where two lines touch, a strand may come along one and leave along the other. It keeps its pixels
 * from then on, and its beads are judged together, so half a pole passes for the stem that it turns
 * into, and a stalk takes the top of a branch that its tip touches. The rest of the first line
 * shows this: it ends at the turn, and points down the way that the strand came. This gives that
 * part back to it.
 */
final class Crossings {
  /** Directions are taken over this many beads. */
  private static final int LOOK = 12;

  /** The longest gap between the two parts of a line, in steps. */
  private static final double REACH = 8;

  /** They lie in line within so many steps. */
  private static final double ASIDE = 1;

  /** A branch bends too, so a line's own parts may differ by this share of the strand's turn. */
  private static final double BEND = 0.5;

  /** A strand has left its line if it turns by this many radians. */
  private static final double TURN = 0.45;

  private Crossings() {}

  static List<Strand> untangle(List<Strand> given, double stepMm) {
    List<Strand> strands = new ArrayList<>(given);
    for (int s = 0; s < strands.size(); s++) {
      for (int other = 0; other < strands.size(); other++) {
        if (other != s && strands.get(s).size() > LOOK && strands.get(other).size() > 2 * LOOK) {
          splice(strands, s, other, stepMm);
        }
      }
    }
    return strands;
  }

  /** Lets either end of one strand take over either side of another, if that is its own line. */
  private static void splice(List<Strand> strands, int taker, int giver, double stepMm) {
    for (Strand ending : bothWays(strands.get(taker))) {
      for (Strand turning : bothWays(strands.get(giver))) {
        int at = takeover(ending, turning, stepMm);
        if (at >= 0) {
          List<Bead> taken = turning.beads().subList(at, turning.size());
          strands.set(
              taker, new Strand(Stream.concat(ending.beads().stream(), taken.stream()).toList()));
          strands.set(giver, new Strand(turning.beads().subList(0, at)));
          return;
        }
      }
    }
  }

  /** The bead from which a strand turns into the line of another's last end, or -1. */
  private static int takeover(Strand ending, Strand turning, double stepMm) {
    Vec3 tip = ending.end(1);
    Vec3 ahead = tip.minus(ending.position(ending.size() - 1 - LOOK)).unit();
    for (int at = LOOK; at < turning.size() - LOOK; at++) {
      Vec3 here = turning.position(at);
      Vec3 gap = here.minus(tip);
      double along = gap.dot(ahead);
      if (along > 0 && along < REACH * stepMm && gap.across(ahead).norm() < ASIDE * stepMm) {
        Vec3 onward = turning.position(at + LOOK).minus(here);
        Vec3 arriving = here.minus(turning.position(at - LOOK));
        double turn = onward.angle(arriving);
        return turn > TURN && onward.angle(ahead) < BEND * turn ? at : -1;
      }
    }
    return -1;
  }

  private static List<Strand> bothWays(Strand strand) {
    List<Bead> reversed = new ArrayList<>(strand.beads());
    Collections.reverse(reversed);
    return List.of(strand, new Strand(reversed));
  }
}
