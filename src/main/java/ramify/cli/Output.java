package ramify.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import ramify.actors.Update;
import ramify.format.Capture;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.result.Skipped;

/**
 * Where a reconstruction's results go: the options, the progress bar, the files and the summary.
 */
final class Output {
  enum Part {
    ALL,
    TREE
  }

  @Option(names = "--only", paramLabel = "tree", description = "Write tree.json alone.")
  private Part only = Part.ALL;

  @Option(
      names = "--updates",
      description = "Also write updates/000.json and so on: the tree after each frame.")
  private boolean updates;

  boolean isTreeOnly() {
    return only == Part.TREE;
  }

  /** Fails before the work, not after it. */
  static ResultFolder prepare(Path folder) {
    try {
      return new ResultFolder(Files.createDirectories(folder));
    } catch (IOException e) {
      throw new BadInput(
          "--out " + folder + " cannot be made: a file is in its way, or permission is denied", e);
    }
  }

  Consumer<Update> listener(Capture capture, int total, ResultFolder folder) {
    return update -> {
      Console.progress(update.frames(), total, Console.describe(update.estimate()));
      if (updates) {
        folder.writeUpdate(
            update.frames() - 1,
            new TreeJson(capture.id(), capture.isToScale(), update.estimate()));
      }
    };
  }

  void finish(Capture capture, TreeJson result, ResultFolder folder, int threads) {
    Estimate estimate = result.estimate();
    for (Skipped skipped : estimate.skipped()) {
      Console.warn(
          "frame "
              + skipped.frame()
              + " is skipped: "
              + (skipped.reason().contains(skipped.image()) ? "" : skipped.image() + ": ")
              + skipped.reason());
    }
    estimate.advice().notes().forEach(note -> Console.warn(capture.source() + ": " + note));
    Failures.ofUnusable(estimate)
        .ifPresent(
            reason -> {
              throw new BadInput(capture.source() + ": " + reason);
            });
    if (!result.scaleKnown()) {
      Console.warn(
          "the scale is unknown: angles are right, but lengths only up to a common factor. Give"
              + " --distance or --height");
    }
    if (isTreeOnly()) {
      result.write(folder.tree());
    } else {
      folder.writeAll(result, capture.shots(), threads);
    }
    Console.say(
        capture.id()
            + ": "
            + Console.describe(estimate)
            + ", from "
            + estimate.framesUsed()
            + " of "
            + capture.shots().size()
            + " frames");
    Console.say(isTreeOnly() ? "Wrote " + folder.tree() : "Open " + folder.report());
  }
}
