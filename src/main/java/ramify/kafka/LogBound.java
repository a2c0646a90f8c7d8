package ramify.kafka;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import ramify.io.Disk;

/**
 * Bounds a broker's log as a whole. Kafka bounds each partition, and all records of an id are in
 * one, so an equal share for each would drop a backlog long before the disk had filled.
 */
record LogBound(Path folder, long mostBytes) {
  /** The topics whose records may go. The others are small, and compacted. */
  private static final Pattern PARTITION =
      Pattern.compile(
          Stream.of(KafkaSettings.FRAMES, KafkaSettings.TREES, KafkaSettings.REJECTED)
              .map(Pattern::quote)
              .collect(Collectors.joining("|", "(", ")-(\\d+)")));

  /** A file of records that is no longer written to; {@code end} is the offset after its last. */
  private record Segment(TopicPartition partition, long end, long bytes, long writtenAt) {}

  /** Drops the oldest segments while the log is over its bound. */
  void enforce(KafkaSettings settings) {
    List<Segment> closed = new ArrayList<>();
    long over = -mostBytes;
    for (Path partition : Disk.list(folder)) {
      over += survey(partition, closed);
    }
    closed.sort(Comparator.comparingLong(Segment::writtenAt).thenComparingLong(Segment::end));
    Map<TopicPartition, RecordsToDelete> dropped = new HashMap<>();
    for (int i = 0; over > 0 && i < closed.size(); i++) {
      dropped.put(closed.get(i).partition(), RecordsToDelete.beforeOffset(closed.get(i).end()));
      over -= closed.get(i).bytes();
    }
    if (!dropped.isEmpty()) {
      try (Admin admin = settings.admin()) {
        admin.deleteRecords(dropped).all().toCompletionStage().toCompletableFuture().join();
      }
    }
  }

  /** Adds a partition's closed segments to a list, and returns the size of all of them. */
  private static long survey(Path partition, List<Segment> closed) {
    Matcher name = PARTITION.matcher(Disk.name(partition));
    if (!name.matches()) {
      return 0;
    }
    // A segment is named after its first offset.
    List<File> files =
        Disk.list(partition).stream()
            .filter(file -> Disk.name(file).matches("\\d+\\.log"))
            .map(Path::toFile)
            .toList();
    for (int i = 1; i < files.size(); i++) {
      closed.add(
          new Segment(
              new TopicPartition(name.group(1), Integer.parseInt(name.group(2))),
              Long.parseLong(files.get(i).getName().replace(".log", "")),
              files.get(i - 1).length(),
              files.get(i - 1).lastModified()));
    }
    return files.stream().mapToLong(File::length).sum();
  }
}
