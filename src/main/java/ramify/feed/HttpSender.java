package ramify.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Shot;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Limits;

/**
 * A rig that uploads over HTTP. Every request is harmless to repeat, so it tries again while the
 * server is busy or restarting.
 */
public final class HttpSender implements Sender {
  private static final int TRIES_WHEN_ABSENT = 15;
  private static final int TRIES_WHEN_BUSY = 600;

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final String server;
  private final String id;
  private final String token;
  private boolean reached;

  /** An empty token is none. */
  public HttpSender(String server, String id, String token) {
    this.server = server.replaceFirst("/+$", "");
    this.id = Limits.id(id);
    this.token = token;
  }

  @Override
  public void start(Capture capture) {
    send(
        "PUT",
        "/api/captures/" + id,
        "application/json",
        Json.compact(CaptureJson.headerJson(capture, id)));
  }

  @Override
  public void frame(Shot shot, byte[] image) {
    Map<String, byte[]> parts =
        new TreeMap<>(Map.of("frame", Json.compact(CaptureJson.frameJson(shot)), "image", image));
    shot.mask().ifPresent(mask -> parts.put("mask", Disk.bytes(mask)));
    String boundary = UUID.randomUUID().toString();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    parts.forEach(
        (name, bytes) -> {
          body.writeBytes(
              ("--"
                      + boundary
                      + "\r\nContent-Disposition: form-data; name=\""
                      + name
                      + "\"; filename=\""
                      + name
                      + "\"\r\n\r\n")
                  .getBytes(UTF_8));
          body.writeBytes(bytes);
          body.writeBytes("\r\n".getBytes(UTF_8));
        });
    body.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
    send(
        "PUT",
        "/api/captures/" + id + "/frames/" + shot.number(),
        "multipart/form-data; boundary=" + boundary,
        body.toByteArray());
  }

  @Override
  public void finish() {
    send("POST", "/api/captures/" + id + "/finish", "application/json", new byte[0]);
  }

  public void checkHealth() {
    get("/health");
  }

  /** Asks for a path, and drops the answer. */
  public void get(String path) {
    send("GET", path, "application/json", new byte[0]);
  }

  private void send(String method, String path, String type, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server + path))
            .timeout(Duration.ofMinutes(5))
            .header("Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (!token.isEmpty()) {
      request.header("Authorization", "Bearer " + token);
    }
    for (int tries = 1; ; tries++) {
      try {
        HttpResponse<String> response =
            client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
        reached = true;
        if (response.statusCode() / 100 == 2) {
          return;
        }
        if ((response.statusCode() != 429 && response.statusCode() != 503)
            || tries >= TRIES_WHEN_BUSY) {
          throw new IllegalStateException(
              server + path + " answered " + response.statusCode() + ": " + response.body());
        }
      } catch (CompletionException e) {
        if (!reached || tries >= TRIES_WHEN_ABSENT) {
          throw new IllegalStateException(
              server + " does not answer. Is `ramify serve` running there?", e);
        }
      }
      Replay.pause(2);
    }
  }
}
