package ramify.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class OffsetsTest {
  private static final TopicPartition PARTITION = at(0).topicPartition();
  private final Offsets offsets = new Offsets();

  private static Position at(long offset) {
    return new Position("log", 0, offset);
  }

  @Test
  void anOpenCaptureHoldsTheCommitAtItsFirstRecord() {
    offsets.hold("a", at(3));
    offsets.hold("b", at(5));
    offsets.hold("b", at(6));
    offsets.reach(at(10));
    offsets.release("a");
    OffsetAndMetadata commit = offsets.safe(Map.of()).get(PARTITION);
    Offsets successor = new Offsets();
    assertEquals(Optional.of(5L), successor.resume(PARTITION, commit, "log"));
    assertTrue(successor.isRepeat(at(9)) && !successor.isRepeat(at(10)));
    offsets.release("b");
    assertEquals(10, offsets.safe(Map.of()).get(PARTITION).offset());
  }

  @Test
  void aRecordThatWaitsIsNeitherCommittedNorARepeat() {
    offsets.reach(at(10));
    Offsets successor = new Offsets();
    assertEquals(
        Optional.of(7L),
        successor.resume(PARTITION, offsets.safe(Map.of(PARTITION, 7L)).get(PARTITION), "log"));
    assertFalse(successor.isRepeat(at(7)));
  }

  @Test
  void aCommitOfAnotherLogIsIgnoredAndOneOfTheLastReleaseIsNot() {
    assertEquals(
        Optional.empty(), offsets.resume(PARTITION, new OffsetAndMetadata(5, "9 old"), "log"));
    assertFalse(offsets.isRepeat(at(8)));
    assertEquals(Optional.of(5L), offsets.resume(PARTITION, new OffsetAndMetadata(5, "9"), "log"));
    assertTrue(offsets.isRepeat(at(8)));
  }
}
