package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import ramify.io.Failures;
import ramify.io.Json;

/**
 * The main class of the embedded broker's own process. It ends when its standard input does, so it
 * never outlives its server.
 */
public final class BrokerProcess {
  static final String READY = "ready";

  private BrokerProcess() {}

  /** Reads the broker's properties as one line of JSON, and says when it has started. */
  public static void main(String[] args) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Json given = Json.parse(in.readLine().getBytes(UTF_8), "the broker's properties");
    Properties properties = new Properties();
    given.keys().forEach(key -> properties.put(key, given.get(key).text()));
    Thread orphaned =
        new Thread(
            () -> {
              try {
                in.transferTo(Writer.nullWriter());
              } catch (IOException e) {
                System.out.println(e.getMessage());
              }
              Runtime.getRuntime().halt(0);
            });
    orphaned.start();
    try {
      start(properties);
    } catch (Exception | LinkageError | VirtualMachineError e) {
      System.out.println(Failures.describe(e));
      Runtime.getRuntime().halt(1);
    }
    System.out.println(READY);
  }

  private static void start(Properties properties) throws Exception {
    String logs = properties.getProperty("log.dirs");
    if (!Files.exists(Path.of(logs, "meta.properties"))) {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(logs)
          .setMetadataLogDirectory(logs)
          .setControllerListenerName("CONTROLLER")
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    }
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
    server.startup();
    Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
  }
}
