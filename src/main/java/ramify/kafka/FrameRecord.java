package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import ramify.format.CaptureJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Limits;
import ramify.service.Registry;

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

  boolean isStart() {
    return json.get("type").text().equals("start");
  }

  /** Hands the record to the registry. */
  void apply(Registry registry, Optional<Path> shared) {
    switch (json.get("type").text()) {
      case "start" ->
          registry.start(
              id,
              json.get("capture").isPresent()
                  ? json.get("capture")
                  : new Json(Json.object(), json.source(), ""),
              "kafka");
      case "frame" ->
          registry.add(
              id,
              Limits.frame(json.get("number").text()),
              new Json(
                  json.node().<ObjectNode>deepCopy().retain(CaptureJson.FRAME_KEYS),
                  json.source(),
                  ""),
              image(shared),
              json.get("maskBase64").optional(FrameRecord::decode));
      case "finish" -> registry.finish(id);
      default -> throw json.get("type").fault("must be \"start\", \"frame\" or \"finish\"");
    }
  }

  private byte[] image(Optional<Path> shared) {
    if (binary.length > 0) {
      return binary;
    }
    Json reference = json.get("image");
    if (!reference.isPresent()) {
      return decode(json.get("imageBase64"));
    }
    try {
      Path root =
          shared
              .orElseThrow(
                  () -> reference.fault("refers to a file, but the server has no --shared folder"))
              .toRealPath();
      Path file = root.resolve(reference.text()).normalize();
      if (!file.startsWith(root) || !file.toRealPath().startsWith(root)) {
        throw reference.fault("leaves the shared folder");
      }
      return Disk.bytes(file);
    } catch (IOException | InvalidPathException e) {
      throw reference.fault("is not a file in the shared folder: " + reference.text());
    }
  }

  private static byte[] decode(Json text) {
    try {
      return Base64.getMimeDecoder().decode(text.text());
    } catch (IllegalArgumentException e) {
      throw text.fault("is not base 64");
    }
  }
}
