package ramify.testing;

import java.nio.file.Path;
import java.time.Duration;
import ramify.format.Rig;
import ramify.service.Registry;
import ramify.web.Access;
import ramify.web.WebServer;

/** A server in this process. */
public final class Served implements AutoCloseable {
  private final Registry registry;
  private final WebServer server;

  public Served(Path data, String token, int mostCaptures, Duration idle) {
    registry =
        new Registry(
            data,
            new Registry.Setup(
                Fixtures.workers(),
                Fixtures.settings(),
                Rig.UNKNOWN,
                idle,
                mostCaptures,
                message -> {}));
    server = new WebServer(registry, new Access("127.0.0.1", token), 0);
  }

  public Served(Path data) {
    this(data, "", 8, Duration.ofHours(1));
  }

  public Registry registry() {
    return registry;
  }

  public Http http() {
    return new Http("http://127.0.0.1:" + server.port());
  }

  @Override
  public void close() {
    server.close();
    registry.close();
  }
}
