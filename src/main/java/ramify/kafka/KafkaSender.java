package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import ramify.feed.Sender;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Shot;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Limits;

/** A rig that produces to Kafka. */
public final class KafkaSender implements Sender {
  private final KafkaProducer<byte[], byte[]> producer;
  private final String id;

  /** Also makes the topics, so that frames can wait for a worker. */
  public KafkaSender(KafkaSettings settings, String id) {
    this.id = Limits.id(id);
    Topics.prepare(settings, warning -> {});
    producer = settings.producer();
  }

  @Override
  public void start(Capture capture) {
    send(
        Json.compact(
            Json.object().put("type", "start").set("capture", CaptureJson.headerJson(capture, id))),
        Optional.empty());
  }

  @Override
  public void frame(Shot shot, byte[] image) {
    ObjectNode header =
        CaptureJson.frameJson(shot).put("type", "frame").put("number", shot.number());
    shot.mask().ifPresent(mask -> header.put("maskBase64", Disk.bytes(mask)));
    send(image, Optional.of(header));
  }

  @Override
  public void finish() {
    send(Json.compact(Map.of("type", "finish")), Optional.empty());
  }

  private void send(byte[] value, Optional<ObjectNode> header) {
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(KafkaSettings.FRAMES, id.getBytes(UTF_8), value);
    header.ifPresent(json -> record.headers().add(FrameRecord.HEADER, Json.compact(json)));
    Publisher.sendAndWait(producer, record);
  }

  @Override
  public void close() {
    producer.close();
  }
}
