package ramify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.actors.Workers;
import ramify.engine.Frame;
import ramify.engine.Model;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.ModelJson;
import ramify.format.TreeJson;
import ramify.gp.PlantPrior;
import ramify.image.Photo;
import ramify.io.BadInput;
import ramify.io.Images;
import ramify.io.Json;
import ramify.pixelmodel.PixelModel;
import ramify.pixelmodel.PixelTrainer;
import ramify.result.Estimate;
import ramify.simulation.Simulation;
import ramify.simulation.Variety;
import ramify.training.PriorTrainer;
import ramify.training.ShippedModel;

@Command(
    description = {
      "Fit the pixel model to one labelled image, and the prior to one plant.",
      "With --simulated and no CAPTURE, make the model that ships."
    },
    footer = "  ramify train plant-1 --mask stem-mask-000.png --out model.json")
final class TrainCommand implements Runnable {
  /**
   * One photograph may show too few things that are not stems, so it borrows this many from so many
   * simulated ones.
   */
  private static final int BORROWED = 3000;

  private static final int LENDERS = 6;

  /** The shipped model is scored on this many simulated captures that it has not seen. */
  private static final int HELD_OUT_CAPTURES = 110;

  @Parameters(arity = "0..1", paramLabel = "CAPTURE")
  private Optional<Path> path = Optional.empty();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The model, for `--model`.")
  private Path out;

  @Option(
      names = "--mask",
      paramLabel = "PNG",
      description = "White where one frame shows stem. Without it the pixel model is kept.")
  private Optional<Path> mask = Optional.empty();

  @Option(
      names = "--frame",
      paramLabel = "N",
      description = "The frame that the mask belongs to. Default: 0.")
  private int frame;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "The tree to fit the prior to. Default: the capture's own reconstruction.")
  private Optional<Path> truth = Optional.empty();

  @Option(
      names = "--simulated",
      description = "Fit the whole model on simulated captures, and score it on others.")
  private boolean simulated;

  @Mixin private CaptureOptions input;
  @Mixin private EngineOptions engine;

  @Override
  public void run() {
    if (simulated == path.isPresent()) {
      throw new BadInput("give either a CAPTURE or --simulated");
    }
    if (simulated) {
      ShippedModel trainer =
          new ShippedModel(
              (seed, simulation, number) -> Images.developed(simulation.photograph(number)),
              Console::say);
      Model model = trainer.fit(ShippedModel.CAPTURES);
      ModelJson.write(model, true, out);
      trainer.scoreHeldOut(model, HELD_OUT_CAPTURES).forEach(line -> Console.print("%s", line));
    } else {
      ModelJson.write(train(path.orElseThrow()), false, out);
    }
    Console.say("Wrote " + out);
  }

  private Model train(Path from) {
    Capture capture = input.open(from, engine.rig());
    Settings settings = engine.settings(Optional.empty());
    Model start = settings.model();
    Model model =
        new Model(
            mask.map(file -> pixels(capture, file, settings)).orElse(start.pixels()),
            start.prior(),
            start.classifiers());
    Estimate exemplar =
        truth
            .map(file -> TreeJson.read(file).estimate())
            .orElseGet(
                () -> {
                  try (Workers workers = new Workers(engine.threads())) {
                    return workers.reconstruct(
                        capture,
                        Settings.of(model),
                        update -> Console.progress(update.frames(), capture.shots().size(), ""));
                  }
                });
    if (exemplar.tree().curves().isEmpty()) {
      throw new BadInput(truth.orElse(from) + " yields no tree to fit the prior to");
    }
    PlantPrior prior = PriorTrainer.fit(exemplar, start.prior());
    Console.say("Prior: " + new String(Json.compact(prior), UTF_8));
    return new Model(model.pixels(), prior, model.classifiers());
  }

  private PixelModel pixels(Capture capture, Path file, Settings settings) {
    Frame photograph = capture.shot(frame).load(capture.rig());
    Photo image = photograph.image();
    Photo labels = Images.read(file);
    if (labels.width() != image.width() || labels.height() != image.height()) {
      throw new BadInput(
          file
              + " is "
              + labels.width()
              + " x "
              + labels.height()
              + " pixels, but frame "
              + frame
              + " is "
              + image.width()
              + " x "
              + image.height());
    }
    int factor = photograph.reduction(capture.settings(settings));
    PixelTrainer trainer = new PixelTrainer();
    trainer.add(image.reduced(factor), labels.reduced(factor));
    if (!trainer.hasStems()) {
      throw new BadInput(
          file
              + " covers no stems of frame "
              + frame
              + ". White must be stem, and --frame the right one");
    }
    PixelTrainer lenders = new PixelTrainer();
    for (int seed = 0; seed < LENDERS; seed++) {
      Simulation simulation = Variety.capture(seed);
      lenders.add(Images.developed(simulation.photograph(0)), simulation.stemMask(0));
    }
    trainer.addBackgroundOf(lenders, BORROWED);
    return trainer.fit();
  }
}
