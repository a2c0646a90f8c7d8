package ramify.learning;

import java.util.List;

/** Makes one network of several, by setting their hidden units side by side. */
final class Ensemble {
  private Ensemble() {}

  /**
   * The network whose log odds are the mean of the members'. They have one shape, with a hidden
   * layer, and standardise their cues alike.
   */
  static Network mean(List<Network> members) {
    Network first = members.get(0);
    if (members.size() == 1) {
      return first;
    }
    int units = first.hidden()[0].length;
    int allUnits = units * members.size();
    float share = 1f / members.size();
    float[][] hidden = new float[first.hidden().length][allUnits];
    float[][] output = new float[allUnits + 1][first.output()[0].length];
    for (int member = 0; member < members.size(); member++) {
      Network network = members.get(member);
      for (int cue = 0; cue < hidden.length; cue++) {
        System.arraycopy(network.hidden()[cue], 0, hidden[cue], member * units, units);
      }
      for (int unit = 0; unit < units; unit++) {
        Network.addScaled(output[member * units + unit], share, network.output()[unit]);
      }
      Network.addScaled(output[allUnits], share, network.output()[units]);
    }
    return new Network(first.mean(), first.scale(), hidden, output);
  }
}
