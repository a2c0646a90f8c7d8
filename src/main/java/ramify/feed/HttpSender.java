package ramify.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Shot;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.math.Numbers;
import ramify.service.Limits;

/**
 * A rig that uploads over HTTP. Every request is harmless to repeat, so it tries again while the
 * server is busy, short of disk or restarting.
 */
public final class HttpSender implements Sender {
  private static final int TRIES_WHEN_ABSENT = 15;

  /** How long a server may take to connect, and to answer. */
  private static final int CONNECT_SECONDS = 10;

  private static final int ANSWER_MINUTES = 5;

  /** How long a server may stay busy, or short of disk. */
  private static final Duration USUAL_PATIENCE = Duration.ofMinutes(20);

  private static final Set<Integer> PASSING = Set.of(429, 503, 507);

  /** The pause between tries where the server names none, and the longest that it may name. */
  private static final int USUAL_PAUSE_SECONDS = 2;

  private static final int LONGEST_PAUSE_SECONDS = 60;

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(CONNECT_SECONDS))
          .build();
  private final String server;
  private final String id;
  private final String token;
  private final Duration patience;
  private final Consumer<String> warn;
  private boolean reached;

  /** An empty token is none. */
  public HttpSender(String server, String id, String token) {
    this(server, id, token, warning -> {});
  }

  /** It says what it waits for. */
  public HttpSender(String server, String id, String token, Consumer<String> warn) {
    this(server, id, token, warn, USUAL_PATIENCE);
  }

  public HttpSender(
      String server, String id, String token, Consumer<String> warn, Duration patience) {
    this.patience = patience;
    this.warn = warn;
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
            .timeout(Duration.ofMinutes(ANSWER_MINUTES))
            .header("Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (!token.isEmpty()) {
      request.header("Authorization", "Bearer " + token);
    }
    Instant deadline = Instant.now().plus(patience);
    String said = "";
    while (true) {
      HttpResponse<String> response = answer(request.build());
      if (response.statusCode() / 100 == 2) {
        return;
      }
      String refusal =
          server + path + " answered " + response.statusCode() + ": " + response.body();
      if (!PASSING.contains(response.statusCode()) || !Instant.now().isBefore(deadline)) {
        throw new IllegalStateException(refusal);
      }
      if (!refusal.equals(said)) {
        warn.accept(refusal + "; trying again");
        said = refusal;
      }
      Replay.pause(
          response
              .headers()
              .firstValue("Retry-After")
              .filter(seconds -> seconds.matches("\\d{1,6}"))
              .map(seconds -> Numbers.clamp(Integer.parseInt(seconds), 1, LONGEST_PAUSE_SECONDS))
              .orElse(USUAL_PAUSE_SECONDS));
    }
  }

  /** A server that has answered before may be restarting. */
  private HttpResponse<String> answer(HttpRequest request) {
    for (int tries = 1; ; tries++) {
      try {
        HttpResponse<String> response =
            client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        reached = true;
        return response;
      } catch (CompletionException e) {
        if (!reached || tries >= TRIES_WHEN_ABSENT) {
          throw new IllegalStateException(
              server + " does not answer. Is `ramify serve` running there?", e);
        }
      }
      Replay.pause(USUAL_PAUSE_SECONDS);
    }
  }
}
