package ramify.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.SizeUnit;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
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
                      fail(
                          request,
                          HttpStatus.forStatus(failure.getStatus()),
                          String.valueOf(failure.getMessage())));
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

  private static HttpStatus statusOf(Exception failure) {
    if (failure instanceof Refusal refusal) {
      return switch (refusal.kind()) {
        case UNKNOWN -> HttpStatus.NOT_FOUND;
        case CONFLICT -> HttpStatus.CONFLICT;
        case BUSY -> HttpStatus.TOO_MANY_REQUESTS;
      };
    }
    return failure instanceof BadInput.TooLarge
        ? HttpStatus.CONTENT_TOO_LARGE
        : failure instanceof BadInput.Unreadable
            ? HttpStatus.SERVICE_UNAVAILABLE
            : failure instanceof BadInput
                ? HttpStatus.BAD_REQUEST
                : failure instanceof UncheckedIOException
                    ? HttpStatus.INSUFFICIENT_STORAGE
                    : HttpStatus.INTERNAL_SERVER_ERROR;
  }

  private static void fail(Context request, HttpStatus status, String message) {
    if (status == HttpStatus.TOO_MANY_REQUESTS
        || status == HttpStatus.SERVICE_UNAVAILABLE
        || status == HttpStatus.INSUFFICIENT_STORAGE) {
      request.header("Retry-After", "2");
    }
    Routes.send(request.status(status), Map.of("error", message));
  }

  @Override
  public void close() {
    server.stop();
  }
}
