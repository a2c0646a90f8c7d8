package ramify.service;

import java.util.Optional;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Shot;

/** Refuses what does not fit a stored capture, or the server. Callers hold the capture's lock. */
final class Admission {
  private final Store store;
  private final CaptureLifecycle lifecycle;
  private final int mostCaptures;

  Admission(Store store, CaptureLifecycle lifecycle, Registry.Setup setup) {
    this.store = store;
    this.lifecycle = lifecycle;
    mostCaptures = setup.mostCaptures();
  }

  boolean isFull() {
    return lifecycle.all().size() >= mostCaptures;
  }

  /** A capture may be opened again with the same description. A new one needs room. */
  void checkStart(Journal journal, Capture capture, String origin) {
    String id = journal.id();
    if (journal.exists()) {
      if (!CaptureJson.headerJson(capture, id)
          .equals(CaptureJson.headerJson(store.header(journal), id))) {
        throw new Refusal(Refusal.Kind.CONFLICT, id + " exists with another description");
      }
    } else if (origin.equals(Registry.HTTP) && isFull()) {
      throw new Refusal(
          Refusal.Kind.BUSY,
          mostCaptures + " captures are open, which is the limit. Try again when one has ended");
    }
  }

  /** Whether a frame is stored already. Another image under its number is refused. */
  boolean isRepeat(Journal journal, Upload upload) {
    if (!journal.has(upload.number())) {
      return false;
    }
    if (!upload.fingerprint().equals(journal.fingerprint(upload.number()))) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "frame " + upload.number() + " of " + journal.id() + " has another image already");
    }
    return true;
  }

  /** A new frame needs the others' images, and a camera if and only if they have one. */
  void checkFrame(Journal journal, Optional<LiveCapture> running, Upload upload, Shot sent) {
    if (journal.isTrimmed()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          journal.id() + " has had its images dropped, so it takes no more frames");
    }
    boolean alike =
        running
            .map(capture -> capture.admits(sent))
            .orElseGet(
                () ->
                    store.capture(journal).shots().stream()
                        .allMatch(shot -> shot.camera().isPresent() == sent.camera().isPresent()));
    if (!alike) {
      throw upload
          .frame()
          .get("camera")
          .fault(
              sent.camera().isEmpty()
                  ? "is missing, and the capture's other frames have one"
                  : "must be given for every frame or for none");
    }
  }
}
