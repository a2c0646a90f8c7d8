package ramify.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ramify.io.Json;
import ramify.result.Verdict;

/** The verdict, as tree.json and a capture's status both hold it. */
public final class VerdictJson {
  private VerdictJson() {}

  public static Verdict read(Json json) {
    return new Verdict(
        json.get("grade").oneOf(Verdict.Grade.class),
        json.get("reasons").itemsOrNone().stream()
            .map(
                reason ->
                    new Verdict.Reason(reason.get("code").text(), reason.get("message").text()))
            .toList());
  }

  public static ObjectNode write(Verdict verdict) {
    ObjectNode json = Json.object().put("grade", verdict.grade().label());
    ArrayNode reasons = json.putArray("reasons");
    verdict
        .reasons()
        .forEach(
            reason ->
                reasons.addObject().put("code", reason.code()).put("message", reason.message()));
    return json;
  }
}
