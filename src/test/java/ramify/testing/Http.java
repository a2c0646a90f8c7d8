package ramify.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;
import ramify.feed.HttpSender;
import ramify.format.Capture;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Estimate;

/** A plain client of a server under test. */
public record Http(String url) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public HttpResponse<String> send(String method, String path, String body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    return CLIENT.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  public String get(String path) throws Exception {
    HttpResponse<String> response = send("GET", path, "");
    assertEquals(200, response.statusCode(), response.body());
    return response.body();
  }

  public Json json(String path) throws Exception {
    return Json.parse(get(path).getBytes(UTF_8), path);
  }

  public Stream<String> lines(String path) throws Exception {
    return CLIENT
        .send(
            HttpRequest.newBuilder(URI.create(url + path)).build(),
            HttpResponse.BodyHandlers.ofLines())
        .body();
  }

  /** Waits for a capture to end, and returns its status. */
  public Json awaitEnd(String id) throws Exception {
    Fixtures.await(
        id + " ends", () -> json("/api/captures/" + id).get("state").text().matches("done|failed"));
    return json("/api/captures/" + id);
  }

  public Estimate tree(String id) throws Exception {
    return TreeJson.read(json("/api/captures/" + id + "/tree")).estimate();
  }

  /** Sends a whole capture, and its finish. */
  public void sendAll(String id, Capture capture) {
    HttpSender sender = new HttpSender(url, id, "", warning -> {}, Duration.ZERO);
    sender.start(capture);
    capture.shots().forEach(shot -> sender.frame(shot, Disk.bytes(shot.image())));
    sender.finish();
  }

  /** Opens a capture and sends some of the fixture's frames. */
  public HttpSender sendFrames(String id, int... frames) {
    HttpSender sender = new HttpSender(url, id, "", warning -> {}, Duration.ZERO);
    sender.start(Fixtures.capture());
    Arrays.stream(frames)
        .mapToObj(Fixtures.capture()::shot)
        .forEach(shot -> sender.frame(shot, Disk.bytes(shot.image())));
    return sender;
  }
}
