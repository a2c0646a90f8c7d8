package ramify.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ramify.exporter.Export;
import ramify.exporter.Table;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Json;
import ramify.report.Report;
import ramify.service.Downloads;
import ramify.service.Health;
import ramify.service.Limits;
import ramify.service.Plants;
import ramify.service.Refusal;
import ramify.service.Registry;
import ramify.service.Status;

/** What each request does. */
final class Routes {
  private static final String CAPTURES = "/api/captures";
  private static final String CAPTURE = CAPTURES + "/{id}";
  private static final String JSON = "application/json";
  private static final String CSV = "text/csv; charset=utf-8";

  /** The size of a page of the list, unless another is asked for, and at most. */
  private static final int USUAL_PAGE = 100;

  private static final int LONGEST_PAGE = 1000;

  private final Registry registry;

  Routes(Registry registry) {
    this.registry = registry;
  }

  void addTo(RoutesConfig routes) {
    get(routes, "/health", request -> health(request, Health.Finding::alive));
    get(routes, "/ready", request -> health(request, finding -> finding.problem().isEmpty()));
    get(
        routes,
        "/metrics",
        request ->
            request.contentType("text/plain; version=0.0.4").result(registry.meters().text()));
    addCaptures(routes);
    Plants plants = registry.updater().plants();
    get(
        routes,
        "/api/plants",
        request ->
            send(
                request,
                plants.page(
                    Objects.requireNonNullElse(request.queryParam("after"), ""), limit(request))));
    get(
        routes,
        "/api/plants/<plant>",
        request -> send(request, plants.describe(request.pathParam("plant"))));
    addResults(routes);
    addPage(routes);
  }

  /** Left to itself, Javalin answers HEAD with 200 and runs nothing. */
  private static void get(RoutesConfig routes, String path, Handler handler) {
    routes.get(path, handler);
    routes.head(path, handler);
  }

  private void health(Context request, Predicate<Health.Finding> passes) {
    Map<String, Health.Finding> findings = registry.health().findings();
    boolean well = findings.values().stream().allMatch(passes);
    ObjectNode json = Json.object().put("status", well ? "ok" : "failing");
    findings.forEach(
        (part, finding) ->
            json.withObjectProperty("parts")
                .put(part, finding.problem().isEmpty() ? "ok" : finding.problem()));
    send(request.status(well ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE), json);
  }

  private void addCaptures(RoutesConfig routes) {
    Uploads uploads = new Uploads(registry);
    get(
        routes,
        CAPTURES,
        request -> send(request, list(request).stream().map(Status::toJson).toList()));
    get(routes, CAPTURE, this::sendStatus);
    routes.put(
        CAPTURE,
        request ->
            sendStatus(
                request.status(uploads.start(request) ? HttpStatus.CREATED : HttpStatus.OK)));
    routes.delete(
        CAPTURE,
        request -> {
          registry.updater().forget(id(request));
          registry.delete(id(request));
          request.status(HttpStatus.NO_CONTENT);
        });
    routes.put(
        CAPTURE + "/frames/{n}",
        request ->
            sendStatus(
                request.status(uploads.frame(request) ? HttpStatus.CREATED : HttpStatus.OK)));
    routes.post(
        CAPTURE + "/finish",
        request ->
            send(request.status(HttpStatus.ACCEPTED), registry.finish(id(request)).toJson()));
    get(routes, CAPTURE + "/events", new Events(registry)::stream);
    get(
        routes,
        CAPTURE + "/edits",
        request -> request.contentType(JSON).result(registry.corrections().of(id(request))));
    routes.put(
        CAPTURE + "/edits",
        request ->
            send(
                request,
                registry
                    .corrections()
                    .replace(registry.status(id(request)), Uploads.json(request, "the edits"))
                    .toJson()));
  }

  /** All captures, the open ones first; or with any of its parameters, one page in order of id. */
  private List<Status> list(Context request) {
    if (Stream.of("limit", "after", "search", "verdict", "open")
        .noneMatch(request.queryParamMap()::containsKey)) {
      return registry.index().list();
    }
    Function<String, String> parameter =
        name -> Objects.requireNonNullElse(request.queryParam(name), "").strip();
    int limit = limit(request);
    String grade = parameter.apply("verdict").toLowerCase(Locale.ROOT);
    if (!grade.matches("|good|doubtful|failed")) {
      throw new BadInput("verdict must be good, doubtful or failed, not " + grade);
    }
    String search = parameter.apply("search").toLowerCase(Locale.ROOT);
    Predicate<String> byId = id -> id.toLowerCase(Locale.ROOT).contains(search);
    Predicate<Status> wanted =
        status -> grade.isEmpty() || status.verdict().grade().label().equals(grade);
    return request.queryParam("open") != null
        ? registry.index().open().stream()
            .filter(status -> byId.test(status.id()))
            .filter(wanted)
            .toList()
        : registry.index().page(parameter.apply("after"), limit, byId, wanted);
  }

  private static int limit(Context request) {
    String limit = Objects.requireNonNullElse(request.queryParam("limit"), "").strip();
    if (!limit.isEmpty() && !limit.matches("0*[1-9]\\d{0,8}")) {
      throw new BadInput("limit must be a whole number from 1, not " + limit);
    }
    return limit.isEmpty() ? USUAL_PAGE : Math.min(LONGEST_PAGE, Integer.parseInt(limit));
  }

  private void addResults(RoutesConfig routes) {
    get(
        routes,
        CAPTURE + "/tree",
        request ->
            (request.queryParam("automatic") != null
                    ? downloads(request).automatic()
                    : downloads(request).tree(request.queryParam("brief") == null))
                .writeTo(request.contentType(JSON).outputStream()));
    for (Table table : Table.values()) {
      get(
          routes,
          CAPTURE + "/" + table.file(),
          request -> request.result(downloads(request).table(table)).contentType(CSV));
      get(
          routes,
          "/api/" + table.file(),
          request ->
              table.join(
                  registry.index().list().stream()
                      .filter(Status::hasEnded)
                      .map(Status::id)
                      .toList(),
                  id -> tableOrNone(id, table),
                  request.contentType(CSV).outputStream()));
    }
    get(
        routes,
        CAPTURE + "/report.html",
        request -> attach(request, Report.FILE, downloads(request).report()));
    get(
        routes,
        CAPTURE + "/export/{format}",
        request ->
            attach(
                request,
                id(request) + "." + request.pathParam("format"),
                downloads(request)
                    .export(
                        request.pathParam("format"), Export.Up.named(request.queryParam("up")))));
    get(routes, CAPTURE + "/frames/{n}/image", this::sendImage);
  }

  /** An id may come round again, so a browser must ask each time whether its copy still holds. */
  private void sendImage(Context request) {
    Downloads downloads = downloads(request);
    int number = Limits.frame(request.pathParam("n"));
    String tag = '"' + downloads.version(number) + '"';
    request.header("Cache-Control", "private, no-cache").header("ETag", tag);
    if (tag.equals(request.header("If-None-Match"))) {
      request.status(HttpStatus.NOT_MODIFIED);
    } else {
      request
          .result(Images.jpeg(Images.toImage(downloads.photograph(number))))
          .contentType("image/jpeg");
    }
  }

  /** A capture may be deleted while all are being sent. */
  private byte[] tableOrNone(String id, Table table) {
    try {
      return registry.downloads(id).table(table);
    } catch (Refusal e) {
      return new byte[0];
    }
  }

  private static void addPage(RoutesConfig routes) {
    String page = Report.page(name -> "./modules/" + name, "null");
    get(
        routes,
        "/",
        request -> request.contentType("text/html; charset=utf-8").result(page.getBytes(UTF_8)));
    get(
        routes,
        "/modules/{name}",
        request ->
            request
                .result(Report.module(request.pathParam("name")).orElseThrow(NotFoundResponse::new))
                .contentType("text/javascript; charset=utf-8"));
    get(
        routes,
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
    registry.find(id(request));
    return registry.downloads(id(request));
  }

  private void sendStatus(Context request) {
    send(request, registry.status(id(request)).toJson());
  }

  static void send(Context request, Object value) {
    request.contentType(JSON).result(Json.compact(value));
  }

  private static void attach(Context request, String name, byte[] bytes) {
    request
        .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
        .contentType("application/octet-stream")
        .result(bytes);
  }
}
