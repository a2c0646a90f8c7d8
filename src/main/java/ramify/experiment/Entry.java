package ramify.experiment;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import ramify.format.Moment;
import ramify.format.Specimen;

/**
 * One capture of an experiment, as it was understood.
 *
 * @param name its path below the experiment's folder, with slashes
 * @param id of its result, and the name of that folder
 * @param labels its own, without the design's
 */
record Entry(
    Path path, String name, String id, String plant, Moment moment, Map<String, String> labels) {
  Specimen specimen() {
    return new Specimen(
        Optional.of(plant), Optional.of(moment).filter(when -> !when.iso().isEmpty()), labels);
  }

  Entry named(String other) {
    return new Entry(path, name, other, plant, moment, labels);
  }
}
