package ramify.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import ramify.engine.Model;
import ramify.foliage.Foliage;
import ramify.gp.PlantPrior;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.learning.Network;
import ramify.pixelmodel.ForestModel;
import ramify.pixelmodel.NetworkModel;
import ramify.pixelmodel.PixelModel;
import ramify.pixelmodel.RandomForest;
import ramify.topology.Classifiers;

/**
 * The model file that {@code train} writes. One that has no classifiers of its own takes those that
 * ship.
 */
public final class ModelJson {
  private static final String SCHEMA = "ramify.model/1";

  private ModelJson() {}

  /** The model that ships with the program. */
  public static Model standard() {
    return read(
        Json.parse(Disk.resource("/ramify/default-model.json").orElseThrow(), "the default model"));
  }

  public static Model read(Path file) {
    return read(Json.read(file));
  }

  private static Model read(Json json) {
    Json prior = json.ofSchema(SCHEMA).get("prior");
    try {
      return new Model(
          pixels(json.get("pixels")),
          new PlantPrior(
              prior.get("slopeVariance").positive(),
              prior.get("bendVariance").positive(),
              prior.get("swaySlopeVariance").positive(),
              prior.get("swayBendVariance").positive(),
              prior.get("swaySeconds").positive(),
              prior.get("offsetVariance").positive()),
          json.get("judges")
              .optional(ModelJson::classifiers)
              .orElseGet(() -> standard().classifiers()));
    } catch (IllegalArgumentException e) {
      throw json.get("pixels").fault("is damaged: " + e.getMessage() + ". Train it again");
    }
  }

  private static PixelModel pixels(Json json) {
    if (json.get("network").isPresent()) {
      return new NetworkModel(network(json.get("network")));
    }
    RandomForest forest =
        new RandomForest(
            integers(json.get("roots")),
            integers(json.get("feature")),
            floats(json.get("value")),
            integers(json.get("above")));
    return new ForestModel(forest, json.get("stem").numbers(), json.get("background").numbers());
  }

  /**
   * A judge of leaves that was fitted on other cues than today's gives way to the one that ships.
   */
  private static Classifiers classifiers(Json json) {
    Network leaves = network(json.get("leaves"));
    return new Classifiers(
        network(json.get("growth")),
        network(json.get("beads")),
        network(json.get("forks")),
        network(json.get("curves")),
        leaves.mean().length == Foliage.CUES ? leaves : standard().classifiers().leaves(),
        network(json.get("verdict")));
  }

  private static Network network(Json json) {
    return new Network(
        floats(json.get("mean")),
        floats(json.get("scale")),
        rows(json.get("hidden")),
        rows(json.get("output")));
  }

  private static float[][] rows(Json list) {
    return list.items().stream().map(ModelJson::floats).toArray(float[][]::new);
  }

  private static float[] floats(Json list) {
    return Network.cues(list.numbers());
  }

  private static int[] integers(Json list) {
    return list.items().stream().mapToInt(Json::integer).toArray();
  }

  /**
   * Only a model that has fitted its own classifiers stores them, so that the others gain from each
   * release's.
   */
  public static void write(Model model, boolean withJudges, Path file) {
    Disk.write(file, bytes(model, withJudges));
  }

  static byte[] bytes(Model model, boolean withJudges) {
    ObjectNode json = Json.object().put("schema", SCHEMA);
    json.set("prior", Json.tree(model.prior()));
    json.set(
        "pixels",
        model.pixels() instanceof ForestModel own
            ? ((ObjectNode) Json.tree(own.forest()))
                .putPOJO("stem", own.stem())
                .putPOJO("background", own.background())
            : Json.tree(model.pixels()));
    if (withJudges) {
      json.set("judges", Json.tree(model.classifiers()));
    }
    return Json.compact(json);
  }
}
