package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import ramify.io.BadInput;

/** A real single-node KRaft broker in this process, on loopback. Its log outlives it. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final KafkaRaftServer server;
  private final String address;

  /** Starts on a port, or on a free one for 0. */
  public EmbeddedBroker(Path folder, int port) {
    address = HOST + ":" + claim(port);
    String controller = HOST + ":" + claim(0);
    String logs = folder.toAbsolutePath().toString();
    Properties properties = new Properties();
    properties.putAll(
        Map.of(
            "process.roles",
            "broker,controller",
            "node.id",
            "1",
            "log.dirs",
            logs,
            "controller.listener.names",
            "CONTROLLER",
            "controller.quorum.voters",
            "1@" + controller,
            "listeners",
            "PLAINTEXT://" + address + ",CONTROLLER://" + controller,
            "advertised.listeners",
            "PLAINTEXT://" + address,
            "message.max.bytes",
            Integer.toString(KafkaSettings.RECORD_BYTES)));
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
            "group.initial.rebalance.delay.ms",
            "0",
            "log.cleaner.dedupe.buffer.size",
            Integer.toString(4 << 20),
            "metadata.max.idle.interval.ms",
            "0"));
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(logs);
    }
    server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
    server.startup();
  }

  public String address() {
    return address;
  }

  private static void format(String logs) {
    try {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(logs)
          .setMetadataLogDirectory(logs)
          .setControllerListenerName("CONTROLLER")
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new IllegalStateException(
          logs + " cannot be formatted for Kafka: " + e.getMessage(), e);
    }
  }

  private static int claim(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
      return socket.getLocalPort();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(
          "the embedded broker cannot listen on port "
              + port
              + ". Is it in use? Try --kafka embedded:PORT",
          e);
    }
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
