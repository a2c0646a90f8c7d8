package ramify.service;

import ramify.io.Json;
import ramify.result.Advice;
import ramify.result.Estimate;

/**
 * How far a capture is.
 *
 * @param error why it failed, or empty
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
    String error) {
  public static final String CAPTURING = "capturing";
  public static final String REFINING = "refining";
  public static final String DONE = "done";
  public static final String FAILED = "failed";

  static Status of(String id, String state, int received, Estimate estimate, String error) {
    Advice advice = estimate.advice();
    return new Status(
        id,
        state,
        received,
        estimate.framesUsed(),
        estimate.tree().curves().size(),
        advice.sigmaMm(),
        advice.converged(),
        advice.nextAngleDegrees(),
        error);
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
        json.get("error").text());
  }

  /** Whether it is done or has failed. */
  public boolean hasEnded() {
    return state.equals(DONE) || state.equals(FAILED);
  }
}
