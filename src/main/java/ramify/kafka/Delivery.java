package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;
import ramify.service.Upload;

/**
 * A record on its way into a journal. What may take long, reading shared storage and running a
 * decoder, is done on another thread, and throws {@link Pending} until it is ready.
 */
final class Delivery {
  /** Most files are read within this, and so cost no round of polling. */
  private static final Duration MOMENT = Duration.ofMillis(50);

  /** Decoders run at once, in this process. */
  private static final Semaphore DECODERS =
      new Semaphore(Math.max(4, Runtime.getRuntime().availableProcessors()), true);

  /** Says that the same call is to be made again a little later. */
  static final class Pending extends RuntimeException {
    private static final long serialVersionUID = 1;

    Pending() {
      super(null, null, false, false);
    }
  }

  private final ConsumerRecord<byte[], byte[]> record;
  private final Position position;
  private final SharedFolder shared;
  private final Instant fetchedAt = Instant.now();
  private final Job<byte[]> reading;
  private final Job<List<Upload>> decoding;
  private @Nullable FrameRecord parsed;
  private byte @Nullable [] image;
  private @Nullable String fingerprint;

  Delivery(
      ConsumerRecord<byte[], byte[]> record,
      Position position,
      SharedFolder shared,
      ExecutorService threads) {
    this.record = record;
    this.position = position;
    this.shared = shared;
    reading = new Job<>(threads);
    decoding = new Job<>(threads);
  }

  ConsumerRecord<byte[], byte[]> record() {
    return record;
  }

  Position position() {
    return position;
  }

  /** It need not be a sound id. */
  String key() {
    return new String(Objects.requireNonNullElse(record.key(), new byte[0]), UTF_8);
  }

  /** By the broker's clock, in ms; negative if the record's time is the rig's. */
  long appendedAt() {
    return record.timestampType() == TimestampType.LOG_APPEND_TIME ? record.timestamp() : -1;
  }

  FrameRecord parsed() {
    if (parsed == null) {
      parsed = FrameRecord.of(record);
    }
    return parsed;
  }

  private byte[] image() {
    if (image == null) {
      FrameRecord frame = parsed();
      image =
          frame
              .reference()
              .map(path -> reading.get(() -> shared.read(path, fetchedAt)))
              .orElseGet(frame::image);
    }
    return image;
  }

  String fingerprint() {
    if (fingerprint == null) {
      fingerprint = Upload.fingerprint(image());
    }
    return fingerprint;
  }

  /** Its frame, or the stills of its video. */
  List<Upload> uploads() {
    FrameRecord frame = parsed();
    byte[] file = image();
    if (!Upload.needsDecoder(file)) {
      return frame.uploads(file);
    }
    return decoding.get(
        () -> {
          DECODERS.acquire();
          try {
            return frame.uploads(file);
          } finally {
            DECODERS.release();
          }
        });
  }

  void cancel() {
    reading.cancel();
    decoding.cancel();
  }

  /** Work that is done once, unless it fails. */
  private static final class Job<T> {
    private final ExecutorService threads;
    private @Nullable Future<T> result;

    Job(ExecutorService threads) {
      this.threads = threads;
    }

    T get(Callable<T> work) {
      Duration patience = result == null ? MOMENT : Duration.ZERO;
      if (result == null) {
        result = threads.submit(work);
      }
      try {
        return result.get(patience.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        throw new Pending();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Pending();
      } catch (ExecutionException e) {
        result = null;
        throw new CompletionException(e.getCause());
      }
    }

    void cancel() {
      if (result != null) {
        result.cancel(true);
      }
    }
  }
}
