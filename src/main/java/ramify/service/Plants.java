package ramify.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import ramify.actors.Tracking;
import ramify.actors.Workers;
import ramify.format.ObservationJson;
import ramify.format.TreeJson;
import ramify.growth.Observation;
import ramify.growth.OutlierDates;
import ramify.growth.Series;
import ramify.io.Disk;
import ramify.io.Json;

/**
 * The plants that a server's captures name, a file for each. Workers that share a log pass every
 * date through it. Each takes the dates in the log's order, and so all give the same organs.
 * Thread-safe.
 */
public final class Plants {
  /** The log that workers share. */
  public interface Log {
    /** Returns when the record, and all before it, have been given to {@link Plants#take}. */
    void append(String plant, byte[] record);
  }

  private final Path folder;
  private final Workers workers;
  private final BiConsumer<String, Series> changed;
  private @Nullable NavigableSet<String> names;
  private volatile Optional<Log> log = Optional.empty();

  /** {@code changed} is told of each plant's new series, and must be quick. */
  Plants(Path folder, Workers workers, BiConsumer<String, Series> changed) {
    this.folder = folder;
    this.workers = workers;
    this.changed = changed;
  }

  /** From now on dates go through a log, or with none stay here. */
  public void share(Optional<Log> shared) {
    log = shared;
  }

  /** Writes to the log the plants that have been followed here alone. */
  public void shareStored() {
    for (String name : names("", Integer.MAX_VALUE)) {
      PlantFile plant = read(name);
      if (plant.offset() < 0) {
        plant.series().dates().forEach(date -> send(name, plant.note(date).with(date)));
      }
    }
  }

  /**
   * A result with its organs, and with the verdict that its other dates give it.
   *
   * @param date its observation, with the organs that it must keep
   */
  TreeJson follow(TreeJson result, Observation date) {
    String name = result.specimen().plant().orElseThrow();
    PlantFile.Note note =
        new PlantFile.Note(
            result.specimen(), OutlierDates.judged(result.estimate().verdict(), false).grade());
    send(name, note.with(date));
    Series series = read(name).series();
    Observation followed = series.find(date.capture()).orElseThrow();
    if (log.isPresent() && !date.isFollowed()) {
      // A worker that comes later may no longer find the dates that these organs came from.
      send(name, note.with(followed));
    }
    return result
        .with(
            result
                .estimate()
                .judged(
                    OutlierDates.judged(
                        result.estimate().verdict(), series.strangers().contains(date.capture()))),
            result.origin())
        .followed(result.specimen(), followed.organs());
  }

  /** Takes a capture out of its plant's dates. */
  void forget(String name, String capture) {
    if (read(name).series().find(capture).isPresent()) {
      send(name, Json.object().put("plant", name).put("deleted", capture));
    }
  }

  private void send(String name, ObjectNode record) {
    byte[] bytes = Json.compact(record);
    log.ifPresentOrElse(shared -> shared.append(name, bytes), () -> take(bytes, -1, -1));
  }

  /** Takes a record of the log. One that a plant holds already changes nothing. */
  public synchronized void take(byte[] bytes, long offset, long time) {
    Json record = Json.parse(bytes, "a plant's record");
    PlantFile plant = read(record.get("plant").text());
    if (offset >= 0 && offset <= plant.offset() && time <= plant.time()) {
      return;
    }
    Map<String, PlantFile.Note> notes = new HashMap<>(plant.notes());
    Optional<Observation> date = record.get("observation").optional(ObservationJson::read);
    date.ifPresent(seen -> notes.put(seen.capture(), PlantFile.Note.read(record)));
    Series series;
    try (Tracking tracking =
        workers.track(
            date.isPresent()
                ? plant.series()
                : plant.series().without(record.get("deleted").text()))) {
      series = tracking.add(date.stream().toList());
    }
    PlantFile next =
        new PlantFile(
            plant.name(),
            series,
            notes,
            Math.max(offset, offset < 0 ? plant.offset() : 0),
            Math.max(time, plant.time()));
    Disk.writeDurably(file(plant.name()), out -> out.write(Json.compact(next.toJson())));
    if (names != null && series.dates().isEmpty()) {
      names.remove(plant.name());
    } else if (names != null) {
      names.add(plant.name());
    }
    changed.accept(plant.name(), series);
  }

  /** A plant's name may be any text, so its file is named by a hash. */
  private Path file(String name) {
    return folder.resolve(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)) + ".json");
  }

  PlantFile read(String name) {
    return Files.exists(file(name)) ? PlantFile.read(Json.read(file(name))) : PlantFile.empty(name);
  }

  private synchronized List<String> names(String after, int limit) {
    if (names == null) {
      NavigableSet<String> all = new TreeSet<>();
      (Files.isDirectory(folder) ? Disk.list(folder) : List.<Path>of())
          .stream()
              .filter(file -> Disk.extension(file).equals("json"))
              .map(Json::read)
              .filter(json -> !json.get("dates").node().isEmpty())
              .forEach(json -> all.add(json.get("plant").text()));
      names = all;
    }
    return names.tailSet(after, false).stream().limit(limit).toList();
  }

  /** The first plants after a name, in order of name. */
  public List<ObjectNode> page(String after, int limit) {
    return names(after, limit).stream().map(this::read).map(PlantJson::brief).toList();
  }

  /** One plant's captures by date, and its organs. */
  public ObjectNode describe(String name) {
    PlantFile plant = read(name);
    if (plant.series().dates().isEmpty()) {
      throw new Refusal(Refusal.Kind.UNKNOWN, "no capture that has ended names the plant " + name);
    }
    return PlantJson.whole(plant);
  }
}
