package ramify.pixelmodel;

import java.util.List;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.ridge.Candidates;

/** The pixel model for any rig: a network that has seen many simulated ones. */
public record NetworkModel(Network network) implements PixelModel {
  /** Rejects a network that asks for other features, or answers other questions. */
  public NetworkModel {
    if (network.mean().length > Candidates.FEATURES || network.output()[0].length != 2) {
      throw new IllegalArgumentException("the network is not one for pixels");
    }
  }

  @Override
  public Shares judge(float[] features) {
    float[] odds = network.logOdds(features, List.of());
    return new Shares(Numbers.logistic(odds[0]), Numbers.logistic(Math.max(odds[0], odds[1])));
  }
}
