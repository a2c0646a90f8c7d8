package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.io.Disk;
import ramify.testing.Fixtures;
import ramify.testing.Served;
import ramify.testing.Tools;

class SecureBrokerTest {
  private static final String MODULE =
      "org.apache.kafka.common.security.scram.ScramLoginModule required";
  @TempDir private Path folder;

  private KafkaSettings client(String address, Path keys, String password) {
    Path file = folder.resolve("client.properties");
    Disk.write(
        file,
        String.join(
                "\n",
                "security.protocol=SASL_SSL",
                "sasl.mechanism=SCRAM-SHA-512",
                "sasl.jaas.config=" + MODULE + " username=\"rig\" password=\"" + password + "\";",
                "ssl.truststore.location=" + keys,
                "ssl.truststore.password=secret")
            .getBytes(UTF_8));
    return KafkaSettings.of(address, Optional.of(file));
  }

  private Path keys() throws Exception {
    Path keys = folder.resolve("keys.p12");
    assertTrue(
        Tools.attempt(
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys,
                "-storepass",
                "secret")
            .isPresent());
    return keys;
  }

  @Test
  void aWorkerAndARigSpeakTlsAndScramAndACompactedTopicIsNamed() throws Exception {
    Path keys = keys();
    String address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }

    try (Line line =
            new Line(
                folder,
                Map.of(
                    "listeners",
                    "SASL_SSL://" + address,
                    "advertised.listeners",
                    "SASL_SSL://" + address,
                    "listener.security.protocol.map",
                    "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                    "sasl.enabled.mechanisms",
                    "SCRAM-SHA-512",
                    "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                    MODULE + ";",
                    "ssl.keystore.location",
                    keys.toString(),
                    "ssl.keystore.password",
                    "secret"));
        Admin admin = line.settings().admin();
        Served served = new Served(folder)) {
      admin
          .alterUserScramCredentials(
              List.of(
                  new UserScramCredentialUpsertion(
                      "rig", new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), "right")))
          .all()
          .get();
      admin
          .incrementalAlterConfigs(
              Map.of(
                  new ConfigResource(ConfigResource.Type.TOPIC, KafkaSettings.FRAMES),
                  List.of(
                      new AlterConfigOp(
                          new ConfigEntry("cleanup.policy", "compact"), AlterConfigOp.OpType.SET))))
          .all()
          .get();

      Fixtures.assertContains(
          assertThrows(
                  IllegalStateException.class,
                  () -> new KafkaSender(client(address, keys, "wrong"), "plant"))
              .getMessage(),
          "Authentication failed");
      List<String> log = new CopyOnWriteArrayList<>();
      try (KafkaWorker worker =
              new KafkaWorker(
                  client(address, keys, "right"), served.registry(), Optional.empty(), log::add);
          KafkaSender rig = new KafkaSender(client(address, keys, "right"), "plant")) {
        rig.start(Fixtures.capture());
        Fixtures.capture().shots().forEach(shot -> rig.frame(shot, Disk.bytes(shot.image())));
        rig.finish();
        line.awaitTree("plant", Fixtures.estimate());
      }
      Fixtures.assertContains(log.toString(), "is compacted");
    }
  }

  @Test
  void topicsGetThreeReplicasWhereTheClusterHasThem() {
    assertEquals(
        List.of(1, 2, 3, 3),
        IntStream.of(1, 2, 3, 9)
            .mapToObj(
                brokers -> (int) Topics.topic(KafkaSettings.FRAMES, brokers).replicationFactor())
            .toList());
  }
}
