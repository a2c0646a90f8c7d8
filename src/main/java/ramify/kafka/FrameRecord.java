package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import ramify.format.CaptureJson;
import ramify.io.BadInput;
import ramify.io.Images;
import ramify.io.Json;
import ramify.service.Limits;
import ramify.service.Upload;

/**
 * One record of the frames topic: JSON as the value, or JSON in a header with the image as the
 * value.
 */
record FrameRecord(String id, Json json, byte[] binary) {
  static final String HEADER = "ramify";

  static FrameRecord of(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() == null) {
      throw new BadInput("the record has no key; it must be the capture's id");
    }
    String id = Limits.id(new String(record.key(), UTF_8));
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    Header header = record.headers().lastHeader(HEADER);
    return header == null || header.value() == null
        ? new FrameRecord(id, Json.parse(value, "the record"), new byte[0])
        : new FrameRecord(id, Limits.json(header.value(), "the header " + HEADER), value);
  }

  /** What a record says. */
  enum Type {
    START,
    FRAME,
    FINISH
  }

  Type type() {
    return json.get("type").oneOf(Type.class);
  }

  Json capture() {
    return json.get("capture").isPresent()
        ? json.get("capture")
        : new Json(Json.object(), json.source(), "");
  }

  int number() {
    return Limits.frame(json.get("number").text());
  }

  /** The path of its image on shared storage, unless it brings the image. */
  Optional<Json> reference() {
    return Optional.of(json.get("image")).filter(path -> binary.length == 0 && path.isPresent());
  }

  byte[] image() {
    return binary.length > 0 ? binary : decode(json.get("imageBase64"));
  }

  List<Upload> uploads(byte[] image) {
    reference().map(Json::text).ifPresent(Images::refuseRaw);
    ObjectNode frame = Json.object();
    CaptureJson.FRAME_KEYS.stream()
        .filter(json.node()::has)
        .forEach(key -> frame.set(key, json.node().get(key)));
    return Upload.of(
        number(),
        new Json(frame, json.source(), ""),
        image,
        json.get("maskBase64").optional(FrameRecord::decode));
  }

  private static byte[] decode(Json text) {
    try {
      return Base64.getMimeDecoder().decode(text.text());
    } catch (IllegalArgumentException e) {
      throw text.fault("is not base 64");
    }
  }
}
