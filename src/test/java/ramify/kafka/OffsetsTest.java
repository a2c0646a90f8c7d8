package ramify.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class OffsetsTest {
  private static ConsumerRecord<String, String> at(long offset) {
    return new ConsumerRecord<>("frames", 0, offset, "", "");
  }

  @Test
  void anOpenCaptureHoldsTheCommitAtItsFirstRecord() {
    Offsets offsets = new Offsets();
    TopicPartition partition = new TopicPartition("frames", 0);
    offsets.hold("a", partition, 3);
    offsets.hold("b", partition, 5);
    offsets.hold("b", partition, 6);
    offsets.pass(at(9));
    offsets.release("a");
    assertEquals(5, offsets.safe().get(partition).offset());
    Offsets successor = new Offsets();
    successor.resume(offsets.safe());
    assertTrue(successor.isRepeat(at(9)) && !successor.isRepeat(at(10)));
    offsets.release("b");
    assertEquals(10, offsets.safe().get(partition).offset());
  }
}
