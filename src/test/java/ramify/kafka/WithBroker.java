package ramify.kafka;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder and a broker of its own. */
abstract class WithBroker {
  @TempDir private Path folder;
  private Line line;

  Path folder() {
    return folder;
  }

  Line line() {
    return line;
  }

  @BeforeEach
  void startBroker() {
    line = new Line(folder, Map.of());
  }

  @AfterEach
  void stopBroker() {
    line.close();
  }
}
