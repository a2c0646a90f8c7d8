package ramify.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.SizeUnit;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.UncheckedIOException;
import java.util.Map;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.service.Refusal;
import ramify.service.Registry;

/** The HTTP server, and what each kind of failure answers. */
public final class WebServer implements AutoCloseable {
  private final Javalin server;

  /** Starts to listen. */
  public WebServer(Registry registry, Access access, int port) {
    server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.http.compressionStrategy = CompressionStrategy.NONE;
              config.jetty.multipartConfig.maxInMemoryFileSize(2, SizeUnit.MB);
              config.jetty.multipartConfig.maxTotalRequestSize(Uploads.MOST_BYTES, SizeUnit.BYTES);
              config.routes.before(
                  request ->
                      access.check(
                          request
                              .header("X-Content-Type-Options", "nosniff")
                              .header("X-Frame-Options", "DENY")
                              .header("Cache-Control", "no-cache")));
              new Routes(registry).addTo(config.routes);
              config.routes.exception(
                  HttpResponseException.class,
                  (failure, request) ->
                      fail(request, failure.getStatus(), String.valueOf(failure.getMessage())));
              config.routes.exception(
                  Exception.class,
                  (failure, request) ->
                      fail(request, statusOf(failure), Failures.describe(failure)));
            });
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
        : failure instanceof BadInput.Unreadable
            ? 503
            : failure instanceof BadInput
                ? 400
                : failure instanceof UncheckedIOException ? 507 : 500;
  }

  private static void fail(Context request, int status, String message) {
    if (status == 429 || status == 503 || status == 507) {
      request.header("Retry-After", "2");
    }
    Routes.send(request.status(status), Map.of("error", message));
  }

  @Override
  public void close() {
    server.stop();
  }
}
