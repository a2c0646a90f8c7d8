package ramify.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.config.SizeUnit;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.NotFoundResponse;
import io.javalin.util.JavalinException;
import java.io.UncheckedIOException;
import java.util.Map;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Failures;
import ramify.io.Images;
import ramify.io.Json;
import ramify.report.Report;
import ramify.service.Downloads;
import ramify.service.Limits;
import ramify.service.Refusal;
import ramify.service.Registry;

/** The routes, and what each kind of failure answers. */
public final class WebServer implements AutoCloseable {
  private static final String CAPTURE = "/api/captures/{id}";
  private static final String JSON = "application/json";

  private final Registry registry;
  private final Javalin server;

  /** Starts to listen. */
  public WebServer(Registry registry, Access access, int port) {
    this.registry = registry;
    server =
        Javalin.create(
            config -> {
              config.showJavalinBanner = false;
              config.startupWatcherEnabled = false;
              config.http.disableCompression();
              config.jetty.multipartConfig.maxInMemoryFileSize(2, SizeUnit.MB);
              config.jetty.multipartConfig.maxTotalRequestSize(Uploads.MOST_BYTES, SizeUnit.BYTES);
            });
    server.before(
        request ->
            access.check(
                request
                    .header("X-Content-Type-Options", "nosniff")
                    .header("X-Frame-Options", "DENY")
                    .header("Cache-Control", "no-cache")));
    routeCaptures();
    routeResults();
    routePage();
    server.exception(
        HttpResponseException.class,
        (failure, request) ->
            fail(request, failure.getStatus(), String.valueOf(failure.getMessage())));
    server.exception(
        Exception.class,
        (failure, request) -> fail(request, statusOf(failure), Failures.describe(failure)));
    try {
      server.start(access.host(), port);
    } catch (JavalinException e) {
      throw new BadInput(
          "cannot listen on "
              + access.host()
              + ":"
              + port
              + ". Is the port in use? Choose another with --port",
          e);
    }
  }

  public int port() {
    return server.port();
  }

  private void routeCaptures() {
    Uploads uploads = new Uploads(registry);
    Metrics metrics = new Metrics(registry);
    server.get("/health", request -> send(request, Map.of("status", "ok")));
    server.get(
        "/metrics",
        request -> request.contentType("text/plain; version=0.0.4").result(metrics.text()));
    server.get("/api/captures", request -> send(request, registry.list()));
    server.get(CAPTURE, request -> send(request, registry.status(id(request))));
    server.put(
        CAPTURE,
        request ->
            send(request.status(uploads.start(request) ? 201 : 200), registry.status(id(request))));
    server.put(
        CAPTURE + "/frames/{n}",
        request ->
            send(request.status(uploads.frame(request) ? 201 : 200), registry.status(id(request))));
    server.post(
        CAPTURE + "/finish", request -> send(request.status(202), registry.finish(id(request))));
    server.get(CAPTURE + "/events", new Events(registry)::stream);
  }

  private void routeResults() {
    server.get(
        CAPTURE + "/tree",
        request ->
            downloads(request)
                .tree(request.queryParam("brief") == null)
                .writeTo(request.contentType(JSON).outputStream()));
    server.get(
        CAPTURE + "/traits.csv",
        request -> request.result(downloads(request).traits()).contentType("text/csv"));
    server.get(
        CAPTURE + "/report.html",
        request -> attach(request, Report.FILE, downloads(request).report()));
    server.get(
        CAPTURE + "/export/{format}",
        request ->
            attach(
                request,
                id(request) + "." + request.pathParam("format"),
                downloads(request).export(request.pathParam("format"))));
    server.get(
        CAPTURE + "/frames/{n}/image",
        request ->
            request
                .result(
                    Images.jpeg(
                        Images.toImage(
                            registry.photograph(
                                id(request), Limits.frame(request.pathParam("n"))))))
                .contentType("image/jpeg")
                .header("Cache-Control", "private, max-age=3600"));
  }

  private void routePage() {
    String page = Report.page(name -> "./modules/" + name, "null");
    server.get(
        "/",
        request -> request.contentType("text/html; charset=utf-8").result(page.getBytes(UTF_8)));
    server.get(
        "/modules/{name}",
        request ->
            request
                .result(Report.module(request.pathParam("name")).orElseThrow(NotFoundResponse::new))
                .contentType("text/javascript; charset=utf-8"));
    server.get(
        "/openapi.json",
        request ->
            request
                .contentType(JSON)
                .result(Disk.resource("/ramify/schemas/openapi.json").orElseThrow()));
  }

  static String id(Context request) {
    return Limits.id(request.pathParam("id"));
  }

  private Downloads downloads(Context request) {
    return new Downloads(registry, id(request));
  }

  private static void send(Context request, Object value) {
    request.contentType(JSON).result(Json.compact(value));
  }

  private static void attach(Context request, String name, byte[] bytes) {
    request
        .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
        .contentType("application/octet-stream")
        .result(bytes);
  }

  private static int statusOf(Exception failure) {
    if (failure instanceof Refusal refusal) {
      return switch (refusal.kind()) {
        case UNKNOWN -> 404;
        case CONFLICT -> 409;
        case BUSY -> 429;
      };
    }
    return failure instanceof BadInput.TooLarge
        ? 413
        : failure instanceof BadInput ? 400 : failure instanceof UncheckedIOException ? 507 : 500;
  }

  private static void fail(Context request, int status, String message) {
    if (status == 429) {
      request.header("Retry-After", "2");
    }
    send(request.status(status), Map.of("error", message));
  }

  @Override
  public void close() {
    server.stop();
  }
}
