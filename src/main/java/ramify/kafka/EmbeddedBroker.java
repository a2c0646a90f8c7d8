package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.io.Json;
import ramify.math.Units;
import ramify.service.Health;

/**
 * A real single-node KRaft broker on loopback, whose log outlives it. Kafka halts its process when
 * its disk is full, so it runs in a process of its own, and is started again until it stays up.
 */
public final class EmbeddedBroker implements AutoCloseable {
  /** What its log may grow to, unless it is told otherwise. */
  public static final long USUAL_BYTES = 24L << 30;

  /** The cleaner's buffer, far below Kafka's own, for the ledger has few keys. */
  private static final int CLEANER_BYTES = 4 << 20;

  /** A port is tried so many times within the patience. */
  private static final int PORT_TRIES = 20;

  /** The broker is given so long to stop. */
  private static final int STOP_SECONDS = 20;

  private static final String HOST = "127.0.0.1";

  /** Records are dropped by the segment, and each of 24 large partitions keeps its last. */
  private static final int SEGMENTS = 200;

  private static final Duration BETWEEN_MEASURES = Duration.ofSeconds(2);

  private static final Duration BETWEEN_STARTS = Duration.ofSeconds(3);

  /** The broker of a server that was killed a moment ago may hold its port for this long. */
  private static final Duration PORT_PATIENCE = Duration.ofSeconds(2);

  private final Map<String, String> properties = new TreeMap<>();
  private final String address;
  private final LogBound bound;
  private final Thread keeper = new Thread(this::keep, "broker-keeper");
  private volatile Process process;
  private volatile String trouble = "";
  private volatile String overflow = "";
  private volatile boolean closed;

  /** Starts on a port, or on a free one for 0. */
  public EmbeddedBroker(Path folder, int port) {
    this(folder, port, USUAL_BYTES, Map.of());
  }

  /**
   * The oldest records go when the log has about {@code mostBytes}. The {@code more} properties go
   * before ours.
   */
  public EmbeddedBroker(Path folder, int port, long mostBytes, Map<String, String> more) {
    address = HOST + ":" + claim(port);
    String controller = HOST + ":" + claim(0);
    bound = new LogBound(folder, mostBytes);
    properties.putAll(
        Map.of(
            "process.roles",
            "broker,controller",
            "node.id",
            "1",
            "log.dirs",
            folder.toAbsolutePath().toString(),
            "controller.listener.names",
            "CONTROLLER",
            "controller.quorum.voters",
            "1@" + controller,
            "listeners",
            "PLAINTEXT://" + address + ",CONTROLLER://" + controller,
            "advertised.listeners",
            "PLAINTEXT://" + address,
            "message.max.bytes",
            Integer.toString(KafkaSettings.RECORD_BYTES),
            "log.retention.check.interval.ms",
            Long.toString(BETWEEN_MEASURES.toMillis()),
            "log.segment.bytes",
            Long.toString(
                Math.max(KafkaSettings.RECORD_BYTES, Math.min(Units.GIB, mostBytes / SEGMENTS)))));
    // With no replica, only a flush makes an acknowledged record safe.
    properties.putAll(
        Map.of(
            "log.flush.interval.messages",
            "1",
            "offsets.topic.replication.factor",
            "1",
            "offsets.topic.num.partitions",
            "1",
            "transaction.state.log.replication.factor",
            "1",
            "transaction.state.log.min.isr",
            "1",
            "transaction.state.log.num.partitions",
            "1",
            "group.initial.rebalance.delay.ms",
            "0",
            "log.cleaner.dedupe.buffer.size",
            Integer.toString(CLEANER_BYTES),
            "metadata.max.idle.interval.ms",
            "0"));
    // A broker that was killed must wait this long before it may register again.
    properties.putAll(
        Map.of("broker.session.timeout.ms", "3000", "broker.heartbeat.interval.ms", "500"));
    // The room of dropped records is needed at once.
    properties.putAll(
        Map.of("log.segment.delete.delay.ms", "1000", "log.initial.task.delay.ms", "0"));
    more.forEach(
        (name, value) ->
            properties.merge(
                name,
                value,
                (ours, theirs) -> name.endsWith("listeners") ? ours + "," + theirs : theirs));
    process = launch();
    if (!awaitStart()) {
      throw new IllegalStateException(
          "the embedded broker cannot start in " + folder + ": " + trouble);
    }
    keeper.setDaemon(true);
    keeper.start();
  }

  public String address() {
    return address;
  }

  /** It waits while it is down, since it is started again. */
  public Health.Finding health() {
    return Health.Finding.waiting(trouble.isEmpty() ? overflow : trouble);
  }

  private Process launch() {
    try {
      Process started =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx1g",
                  "-XX:+UseSerialGC",
                  "-XX:TieredStopAtLevel=1",
                  "-XX:-UsePerfData",
                  "-XX:+ExitOnOutOfMemoryError",
                  "-XX:+SuppressFatalErrorMessage",
                  "-cp",
                  System.getProperty("java.class.path"),
                  BrokerProcess.class.getName())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      started.getOutputStream().write(Json.compact(properties));
      started.getOutputStream().write('\n');
      started.getOutputStream().flush();
      return started;
    } catch (IOException e) {
      throw new UncheckedIOException("the embedded broker cannot be started: " + e.getMessage(), e);
    }
  }

  private boolean awaitStart() {
    String said =
        process.inputReader(UTF_8).lines().findFirst().orElse("it has stopped. Is its disk full?");
    trouble = said.equals(BrokerProcess.READY) ? "" : said;
    return trouble.isEmpty();
  }

  private void keep() {
    while (!closed) {
      while (process.isAlive()) {
        enforceBound();
        LockSupport.parkNanos(BETWEEN_MEASURES.toNanos());
      }
      trouble = "the embedded broker has stopped, and is started again. Is its disk full?";
      LockSupport.parkNanos(BETWEEN_STARTS.toNanos());
      try {
        if (relaunch()) {
          awaitStart();
        }
      } catch (UncheckedIOException e) {
        trouble = Failures.describe(e);
      }
    }
  }

  private void enforceBound() {
    try {
      bound.enforce(KafkaSettings.of(address, Optional.empty()));
      overflow = "";
    } catch (RuntimeException e) {
      overflow = "the embedded broker's oldest records cannot be dropped: " + Failures.describe(e);
    }
  }

  private synchronized boolean relaunch() {
    if (!closed) {
      process = launch();
    }
    return !closed;
  }

  private static int claim(int port) {
    for (Instant deadline = Instant.now().plus(PORT_PATIENCE);
        ;
        LockSupport.parkNanos(PORT_PATIENCE.toNanos() / PORT_TRIES)) {
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
        return socket.getLocalPort();
      } catch (IOException | IllegalArgumentException e) {
        if (Instant.now().isAfter(deadline)) {
          throw new BadInput(
              "the embedded broker cannot listen on port "
                  + port
                  + ". Is it in use? Try --kafka embedded:PORT",
              e);
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    process.toHandle().destroy();
    process
        .onExit()
        .completeOnTimeout(process, STOP_SECONDS, TimeUnit.SECONDS)
        .join()
        .destroyForcibly()
        .onExit()
        .join();
  }
}
