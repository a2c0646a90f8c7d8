package ramify.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ramify.actors.Workers;
import ramify.experiment.DateOrder;
import ramify.experiment.Experiment;
import ramify.experiment.Recipe;
import ramify.format.Rig;
import ramify.result.Verdict;

@Command(
    description = {
      "Reconstruct many plants over many days, and follow each leaf and stem.",
      "FOLDER holds captures as date/plant, plant/date or plant_date: folders or videos. Run it"
          + " again after each day; it does only what is new or has changed."
    },
    footer = "  ramify experiment trial --design plants.xlsx --pot-diameter 11cm --out out/trial")
final class ExperimentCommand implements Callable<Integer> {
  /** Tells the console what a run says. */
  static final Experiment.Listener CONSOLE =
      new Experiment.Listener() {
        @Override
        public void say(String message) {
          Console.say(message);
        }

        @Override
        public void progress(int done, int total, String note) {
          Console.progress(done, total, note);
        }
      };

  @Parameters(paramLabel = "FOLDER")
  private Path folder;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "Receives index.html, plant.csv, leaves.csv, traits.csv, growth.csv, long.csv and a"
              + " folder for each capture.")
  private Path out;

  @Option(
      names = "--design",
      paramLabel = "FILE",
      description = "Your sheet of plants, as CSV or xlsx. Its other columns become labels.")
  private Optional<Path> design = Optional.empty();

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd, for names such as 02-03-2026.")
  private Optional<DateOrder> dateOrder = Optional.empty();

  @Option(
      names = "--dry-run",
      description = "Only say what the folder and the design are taken for.")
  private boolean dryRun;

  @Option(
      names = "--renumber",
      description =
          "Follow the organs afresh, with new numbers. Only corrected results keep theirs.")
  private boolean renumber;

  @Mixin private CaptureOptions input;
  @Mixin private EngineOptions engine;
  @Spec private CommandLine.Model.CommandSpec spec;

  @Override
  public Integer call() {
    input.check();
    Rig rig = engine.rig();
    try (Workers workers = new Workers(engine.threads())) {
      Experiment experiment =
          new Experiment(
              new Experiment.Plan(folder, out, design, dateOrder, renumber),
              new Recipe(
                  workers,
                  engine.threads(),
                  engine.settings(Optional.empty()).withInterim(false),
                  path -> input.open(path, rig),
                  EngineOptions.given(spec),
                  engine.files()),
              CONSOLE);
      if (dryRun) {
        return 0;
      }
      Output.prepare(out);
      Experiment.Outcome outcome = experiment.run();
      Console.say(
          Stream.of(Verdict.Grade.values())
              .map(grade -> outcome.grades().getOrDefault(grade, 0) + " " + grade.label())
              .collect(Collectors.joining(", ", "", ". Open " + Experiment.page(out))));
      return outcome.grades().getOrDefault(Verdict.Grade.FAILED, 0) > 0
          ? CommandLine.ExitCode.SOFTWARE
          : 0;
    }
  }
}
