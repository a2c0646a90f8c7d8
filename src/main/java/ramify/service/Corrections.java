package ramify.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ramify.camera.Scale;
import ramify.correction.Edit;
import ramify.format.EditsJson;
import ramify.format.Origin;
import ramify.format.TreeJson;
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
  private final Lives lives;
  private final Registry.Setup setup;

  Corrections(Store store, Catalogue catalogue, Lives lives, Registry.Setup setup) {
    this.store = store;
    this.catalogue = catalogue;
    this.lives = lives;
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
    Estimate automatic = TreeJson.read(journal.automatic().tree()).estimate();
    List<Edit> edits =
        EditsJson.read(document, automatic, warning -> setup.log().accept(id + ": " + warning));
    Estimate fitted =
        edits.isEmpty()
            ? automatic
            : setup
                .workers()
                .correct(store.capture(journal), automatic, edits, Scale.NONE, setup.settings());
    Status status =
        Status.of(id, ended.state(), ended.framesReceived(), fitted, ended.error(), edits.size());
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
          journal.correct(
              status, new TreeJson(id, fitted, Origin.NONE.edited(edits.size())), document);
          catalogue.put(status, journal.endedAt());
          lives.announce(status);
          return status;
        });
  }
}
