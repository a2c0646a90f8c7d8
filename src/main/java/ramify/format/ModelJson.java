package ramify.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import ramify.engine.Model;
import ramify.gp.PlantPrior;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.vision.PixelModel;
import ramify.vision.RandomForest;

/** The model file that {@code train} writes. */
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
    Json pixels = json.ofSchema(SCHEMA).get("pixels");
    Json prior = json.get("prior");
    double[] thresholds = pixels.get("value").numbers();
    float[] values = new float[thresholds.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) thresholds[i];
    }
    try {
      RandomForest forest =
          new RandomForest(
              integers(pixels.get("roots")),
              integers(pixels.get("feature")),
              values,
              integers(pixels.get("above")));
      return new Model(
          new PixelModel(forest, pixels.get("stem").numbers(), pixels.get("background").numbers()),
          new PlantPrior(
              prior.get("slopeVariance").positive(),
              prior.get("bendVariance").positive(),
              prior.get("swaySlopeVariance").positive(),
              prior.get("swayBendVariance").positive(),
              prior.get("swaySeconds").positive(),
              prior.get("offsetVariance").positive()));
    } catch (IllegalArgumentException e) {
      throw pixels.fault("is damaged: " + e.getMessage() + ". Train it again");
    }
  }

  private static int[] integers(Json list) {
    return list.items().stream().mapToInt(Json::integer).toArray();
  }

  public static void write(Model model, Path file) {
    ObjectNode json = Json.object().put("schema", SCHEMA);
    json.set("prior", Json.tree(model.prior()));
    json.set(
        "pixels",
        ((ObjectNode) Json.tree(model.pixels().forest()))
            .putPOJO("stem", model.pixels().stem())
            .putPOJO("background", model.pixels().background()));
    Disk.write(file, Json.compact(json));
  }
}
