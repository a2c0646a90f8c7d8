package ramify.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import ramify.format.VerdictJson;
import ramify.io.Json;
import ramify.result.Advice;
import ramify.result.Estimate;
import ramify.result.Verdict;

/**
 * How far a capture is.
 *
 * @param error why it failed or is held up, or empty
 * @param edits how many corrections its result has
 */
public record Status(
    String id,
    String state,
    int framesReceived,
    int framesUsed,
    int curves,
    double sigmaMm,
    boolean converged,
    double nextAngleDegrees,
    String error,
    Verdict verdict,
    int leaves,
    boolean scaleKnown,
    int edits) {
  public static final String CAPTURING = "capturing";
  public static final String REFINING = "refining";
  public static final String DONE = "done";
  public static final String FAILED = "failed";

  static Status of(
      String id, String state, int received, Estimate estimate, String error, int edits) {
    Advice advice = estimate.advice();
    Verdict verdict =
        state.equals(FAILED) && estimate.verdict().grade() != Verdict.Grade.FAILED
            ? Verdict.GOOD.and(Verdict.Grade.FAILED, "error", error)
            : estimate.verdict();
    return new Status(
        id,
        state,
        received,
        estimate.framesUsed(),
        estimate.tree().curves().size(),
        advice.sigmaMm(),
        advice.converged(),
        advice.nextAngleDegrees(),
        error,
        verdict,
        estimate.tree().leaves().size(),
        estimate.scaleKnown(),
        edits);
  }

  static Status read(Json json) {
    return new Status(
        json.get("id").text(),
        json.get("state").text(),
        json.get("framesReceived").integer(),
        json.get("framesUsed").integer(),
        json.get("curves").integer(),
        json.get("sigmaMm").number(),
        json.get("converged").node().asBoolean(),
        json.get("nextAngleDegrees").number(),
        json.get("error").text(),
        json.get("verdict").optional(VerdictJson::read).orElse(Verdict.UNJUDGED),
        json.get("leaves").node().asInt(),
        json.get("scaleKnown").node().asBoolean(true),
        json.get("edits").node().asInt());
  }

  /** As it is stored and sent. */
  public ObjectNode toJson() {
    return ((ObjectNode) Json.tree(this)).set("verdict", VerdictJson.write(verdict));
  }

  /** This status under its folder's name, which a copy of the folder need not share. */
  Status named(String other) {
    return new Status(
        other,
        state,
        framesReceived,
        framesUsed,
        curves,
        sigmaMm,
        converged,
        nextAngleDegrees,
        error,
        verdict,
        leaves,
        scaleKnown,
        edits);
  }

  /** Whether it is done or has failed. */
  public boolean hasEnded() {
    return state.equals(DONE) || state.equals(FAILED);
  }
}
