package ramify.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ramify.camera.Scale;
import ramify.correction.Edit;
import ramify.exporter.Rows;
import ramify.format.EditsJson;
import ramify.format.TreeJson;
import ramify.growth.Observation;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Estimate;

/**
 * A person's edits of the captures that have ended. They are stored beside the automatic result,
 * which is kept.
 */
public final class Corrections {
  private final Store store;
  private final Catalogue catalogue;
  private final CaptureLifecycle lifecycle;
  private final Plants plants;
  private final Registry.Setup setup;

  Corrections(
      Store store,
      Catalogue catalogue,
      CaptureLifecycle lifecycle,
      Plants plants,
      Registry.Setup setup) {
    this.plants = plants;
    this.store = store;
    this.catalogue = catalogue;
    this.lifecycle = lifecycle;
    this.setup = setup;
  }

  /** The stored edits, as a file for {@code correct}. */
  public byte[] of(String id) {
    Path file = store.existing(id).edits();
    return Files.exists(file) ? Disk.bytes(file) : EditsJson.joined(List.of());
  }

  /**
   * Puts a list of edits in place of the stored one, and fits the automatic result again with them.
   * A shorter list undoes.
   */
  public Status replace(Status ended, Json document) {
    String id = ended.id();
    Journal journal = store.existing(id);
    if (!ended.hasEnded() || journal.isTrimmed()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          id
              + (ended.hasEnded()
                  ? " has had its images dropped, so it cannot be fitted again"
                  : " has not ended, and its ids may still change"));
    }
    TreeJson stored = TreeJson.read(journal.automatic().tree());
    Estimate automatic = stored.estimate();
    List<Edit> edits =
        EditsJson.read(document, automatic, warning -> setup.log().accept(id + ": " + warning));
    Estimate fitted =
        edits.isEmpty()
            ? automatic
            : setup
                .workers()
                .correct(store.capture(journal), automatic, edits, Scale.NONE, setup.settings());
    return store.locked(
        id,
        () -> {
          if (catalogue
              .find(id)
              .filter(now -> now.framesReceived() == ended.framesReceived())
              .isEmpty()) {
            throw new Refusal(
                Refusal.Kind.CONFLICT, id + " has changed while it was being corrected");
          }
          TreeJson result = followed(journal, stored.edited(fitted, edits));
          Status status =
              Status.of(
                  id,
                  ended.state(),
                  ended.framesReceived(),
                  result.estimate(),
                  ended.error(),
                  edits.size());
          journal.correct(status, result, document);
          catalogue.put(status, journal.endedAt());
          lifecycle.announce(status);
          return status;
        });
  }

  /** The parts that the edits have made get their organs. */
  private TreeJson followed(Journal journal, TreeJson result) {
    if (result.specimen().plant().isEmpty()) {
      return result;
    }
    Observation date =
        Observation.of(
                journal.id(), result.specimen().date().orElseThrow().day(), result.estimate())
            .with(result.organs());
    return plants.follow(
        result,
        result.origin().edits() > 0 ? date : Rows.measured(date, journal.automatic()::read));
  }
}
