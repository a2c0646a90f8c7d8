package ramify.experiment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import ramify.exporter.Table;
import ramify.format.ObservationJson;
import ramify.format.Origin;
import ramify.format.Specimen;
import ramify.format.TreeJson;
import ramify.format.VerdictJson;
import ramify.growth.Observation;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Verdict;

/**
 * summary.json: what a later run needs of a result, so that it reads neither its tree nor its
 * images. It is made again if it is lost, or if tree.json is no longer the one that it describes.
 *
 * @param outlines those of its thumbnail, as JSON
 */
record Summary(
    State state,
    Specimen specimen,
    Verdict verdict,
    Origin origin,
    Observation observation,
    String outlines) {
  private static final String FILE = "summary.json";
  private static final String SCHEMA = "ramify.summary/1";

  /**
   * How far the result is up to date.
   *
   * @param source its capture's path below the experiment's folder
   * @param inputs the {@link Stamp} of that capture and of the options
   * @param tree the stamp of tree.json and of the tables
   * @param series the stamp of the dates that its organs were followed through
   * @param lastOrgan the plant's highest number then
   */
  record State(String source, String inputs, String tree, String series, int lastOrgan) {}

  static Optional<Summary> read(Path folder) {
    if (!Files.exists(folder.resolve(FILE))) {
      return Optional.empty();
    }
    try {
      Json json = Json.read(folder.resolve(FILE)).ofSchema(SCHEMA);
      Json state = json.get("state");
      return Optional.of(
          new Summary(
              new State(
                  state.get("source").text(),
                  state.get("inputs").text(),
                  state.get("tree").text(),
                  state.get("series").text(),
                  state.get("lastOrgan").integer()),
              Specimen.read(json, warning -> {}),
              VerdictJson.read(json.get("verdict")),
              Origin.read(json),
              ObservationJson.read(json.get("observation")),
              json.get("outlines").text()));
    } catch (BadInput e) {
      return Optional.empty();
    }
  }

  /** Writes it as that of the folder's present tree.json, and returns what it wrote. */
  Summary write(Path folder) {
    Summary now =
        with(
            new State(
                state.source(),
                state.inputs(),
                treeStamp(folder),
                state.series(),
                state.lastOrgan()));
    ObjectNode json = specimen.addTo(Json.object().put("schema", SCHEMA));
    origin.addTo(json);
    json.set("state", Json.tree(now.state));
    json.set("verdict", VerdictJson.write(verdict));
    json.set("observation", ObservationJson.write(observation));
    Disk.write(folder.resolve(FILE), Json.compact(json.put("outlines", outlines)));
    return now;
  }

  private static String treeStamp(Path folder) {
    return Stamp.of(
        Stream.concat(Stream.of(TreeJson.FILE), Stream.of(Table.values()).map(Table::file))
            .map(folder::resolve)
            .map(Stamp::of)
            .toList());
  }

  boolean describes(Path folder) {
    return state.tree().equals(treeStamp(folder));
  }

  Summary with(State other) {
    return new Summary(other, specimen, verdict, origin, observation, outlines);
  }

  Summary with(Observation other) {
    return new Summary(state, specimen, verdict, origin, other, outlines);
  }

  /** Of a capture whose name or files' times have changed, and nothing else. */
  Summary from(String source, String inputs) {
    return with(new State(source, inputs, state.tree(), state.series(), state.lastOrgan()));
  }
}
