package ramify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.evaluation.Scores;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Json;
import ramify.result.Estimate;

@Command(
    description = "Score a result against a truth: Acc, IoU, TSC and DIADEM.",
    footer = "  ramify evaluate out/demo/tree.json out/demo/capture/truth.json --json")
final class EvaluateCommand implements Runnable {
  static final String LEGEND =
      """
      Acc is the mean distance of the matched points. The others run from 0 to 1, which is best:
      IoU is the share of both trees' length that is matched, TSC how steadily its curves have the
      right parents, and DIADEM the share of the true forks and tips that are rightly connected.\
      """;

  @Parameters(index = "0", paramLabel = "RESULT", description = "A tree.json or an SWC file.")
  private Path result;

  @Parameters(index = "1", paramLabel = "TRUTH", description = "Likewise.")
  private Path truth;

  @Option(names = "--json", description = "Print the scores as one JSON object.")
  private boolean json;

  @Override
  public void run() {
    Estimate real = TreeJson.read(truth).estimate();
    if (real.tree().curves().isEmpty()) {
      throw new BadInput(truth + " has no curves to score against");
    }
    Scores scores = Scores.of(TreeJson.read(result).estimate(), real);
    Console.print("%s", json ? new String(Json.compact(scores), UTF_8) : describe(scores));
    if (!json) {
      Console.say(LEGEND);
    }
  }

  static String describe(Scores scores) {
    return String.format(
        Locale.ROOT,
        "Acc %.2f mm, IoU %.3f, TSC %.3f, DIADEM %.3f",
        scores.acc(),
        scores.iou(),
        scores.tsc(),
        scores.diadem());
  }
}
