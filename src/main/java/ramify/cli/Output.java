package ramify.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import ramify.actors.Update;
import ramify.camera.Scale;
import ramify.engine.Cameras;
import ramify.format.Capture;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.result.Skipped;
import ramify.result.Verdict;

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

  boolean wantsUpdates() {
    return updates;
  }

  /** The exit status for a verdict. */
  static int status(Verdict verdict) {
    return verdict.grade() == Verdict.Grade.FAILED ? CommandLine.ExitCode.SOFTWARE : 0;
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

  Consumer<Update> listener(Capture capture, int total, ResultFolder folder, boolean withProgress) {
    return update -> {
      if (withProgress) {
        Console.progress(
            update.frames(),
            total,
            capture.cameras().equals(Cameras.UNKNOWN) && update.estimate().framesUsed() < 2
                ? "read; the cameras are yet to be found"
                : Console.describe(update.estimate()));
      }
      if (updates) {
        folder.writeUpdate(update.frames() - 1, new TreeJson(capture.id(), update.estimate()));
      }
    };
  }

  /** Writes the result whatever its verdict, which is the last line that it prints. */
  Verdict finish(Capture capture, TreeJson result, ResultFolder folder, int threads) {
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
    if (!estimate.scaleKnown()) {
      Console.warn(
          "the scale is unknown: angles are right, but lengths have no unit"
              + (capture.scale().equals(Scale.NONE)
                  ? ". Give --pot-diameter, --distance, --height or --mm-per-pixel"
                  : ""));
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
    Verdict verdict = estimate.verdict();
    String line =
        (capture.id()
                + (result.origin().edits() > 0 ? " has been corrected by hand" : "")
                + ": the verdict is "
                + verdict.grade().label()
                + ". "
                + verdict.explanation())
            .strip();
    switch (verdict.grade()) {
      case GOOD -> Console.say(line);
      case DOUBTFUL -> Console.warn(line);
      default -> Console.error(line);
    }
    return verdict;
  }
}
